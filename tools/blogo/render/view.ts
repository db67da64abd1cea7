import type { Blog, Doc, Tag } from "../source/mod.ts";
import { textColorOn } from "../source/mod.ts";
import { encodePath, imageFolderUrl, placeAddresses } from "./addresses.ts";
import { html, type PostData, type SiteData, type TagData } from "./templates/mod.ts";

const DEFAULT_TAG_COLOR = "lightgray";

/** A doc's Markdown as HTML, with its addresses still to be placed. */
export interface Rendered {
  preview: string;
  content: string;
}

/** The blog as templates see it from pages that reach the site's root by `root`. */
export class View {
  readonly site: SiteData;
  readonly imageFolder: string;
  readonly #posts = new Map<Doc, PostData>();
  readonly #textColors = new Map<string, string>();

  constructor(
    readonly blog: Blog,
    readonly rendered: ReadonlyMap<Doc, Rendered>,
    readonly root: string,
  ) {
    const { config, posts, statics } = blog;
    this.imageFolder = imageFolderUrl({ config, root });
    this.site = {
      title: config.title,
      description: config.description,
      author: config.author,
      language: config.language,
      home_url: this.url("index.html"),
      posts: posts.map((doc) => this.post(doc)),
      pages: statics.map((doc) => this.post(doc)),
    };
  }

  url(path: string): string {
    // Only a server turns a folder into its index.html.
    const served = path === "index.html" && !this.root.startsWith(".");
    return `${this.root}/${served ? "" : encodePath(path)}`;
  }

  /** A doc as any other page shows it. */
  post(doc: Doc): PostData {
    let post = this.#posts.get(doc);
    if (!post) this.#posts.set(doc, post = this.#describe(doc, doc.path));
    return post;
  }

  /** A doc as its own page shows it, where relative addresses stay as typed. */
  ownPost(doc: Doc): PostData {
    return this.#describe(doc, undefined);
  }

  #describe(doc: Doc, awayFrom: string | undefined): PostData {
    const placement = { config: this.blog.config, root: this.root, awayFrom };
    const rendered = this.rendered.get(doc);
    return {
      title: doc.title,
      slug: doc.slug,
      url: this.url(doc.path),
      date: doc.date,
      iso_date: doc.isoDate,
      tags: doc.tags.map((tag) => this.#tag(tag)),
      preview: html(placeAddresses(rendered?.preview ?? "", placement)),
      get content() {
        return html(placeAddresses(rendered?.content ?? "", placement));
      },
    };
  }

  #tag({ name, color = DEFAULT_TAG_COLOR }: Tag): TagData {
    if (!this.#textColors.has(color)) this.#textColors.set(color, textColorOn(color));
    return { name, color, text_color: this.#textColors.get(color)! };
  }
}
