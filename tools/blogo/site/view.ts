import { type Blog, type Doc, type Tag, textColorOn } from "../source/mod.ts";
import { encodePath, imageFolderUrl, placeAddresses, splitBaseUrl } from "../html/mod.ts";
import type { Rendered } from "../markdown/mod.ts";
import { FEED_PATH } from "./files.ts";
import { type Html, html, type PostData, type SiteData, type TagData } from "./templates/mod.ts";
import { type SiteTag, tagKey } from "./tags.ts";

const DEFAULT_TAG_COLOR = "lightgray";

/** What all views of a blog share. */
export interface Content {
  blog: Blog;
  rendered: ReadonlyMap<Doc, Rendered>;
  tags: ReadonlyMap<string, SiteTag>;
}

/** The blog as templates see it from pages that reach the site's root by `root`. */
export class View {
  readonly site: SiteData;
  readonly imageFolder: string;
  /** How often a doc's content was read for another page than its own. */
  contentsRead = 0;
  readonly #posts = new Map<Doc, PostData>();
  readonly #tags = new Map<string, TagData>();

  constructor(readonly content: Content, readonly root: string) {
    const { config, posts, statics } = content.blog;
    this.imageFolder = imageFolderUrl({ config, root });
    for (const doc of [...posts, ...statics]) this.#posts.set(doc, this.#describe(doc));
    this.site = {
      title: config.title,
      description: config.description,
      author: config.author,
      language: config.language,
      params: config.params,
      home_url: this.url("index.html"),
      feed_url: splitBaseUrl(config.base_url).origin && this.url(FEED_PATH),
      posts: posts.map((doc) => this.post(doc)),
      pages: statics.map((doc) => this.post(doc)),
      tags: [...content.tags.values()].map((known) => this.tag(known)),
    };
    this.site.posts.forEach((post, index, all) => {
      post.previous = all[index + 1] ?? null;
      post.next = all[index - 1] ?? null;
    });
  }

  url(path: string): string {
    return urlFrom(this.root, path);
  }

  /** A doc as any other page shows it. */
  post(doc: Doc): PostData {
    return this.#posts.get(doc)!;
  }

  /** A doc as its own page shows it, where relative addresses stay as typed. */
  ownPost(doc: Doc): PostData {
    const { title, slug, url, date, iso_date, draft, tags, previous, next } = this.post(doc);
    const rendered = this.content.rendered.get(doc);
    const placement = { config: this.content.blog.config, root: this.root };
    const place = (markup = ""): Html => html(placeAddresses(markup, placement));
    return {
      title,
      slug,
      url,
      date,
      iso_date,
      draft,
      tags,
      previous,
      next,
      preview: place(rendered?.preview),
      toc: place(rendered?.toc),
      content: place(rendered?.content),
    };
  }

  tag(tag: Tag): TagData {
    const key = `${tag.color} ${tag.name}`;
    if (!this.#tags.has(key)) {
      const known = this.content.tags.get(tagKey(tag.name));
      const color = tag.color ?? known?.color ?? DEFAULT_TAG_COLOR;
      const url = known ? this.url(known.path) : "";
      const count = known?.posts.length ?? 0;
      this.#tags.set(key, { name: tag.name, url, count, color, text_color: textColorOn(color) });
    }
    return this.#tags.get(key)!;
  }

  #describe(doc: Doc): PostData {
    const placement = { config: this.content.blog.config, root: this.root, awayFrom: doc.path };
    const rendered = this.content.rendered.get(doc);
    const readContent = (): Html => {
      this.contentsRead++;
      return html(placeAddresses(rendered?.content ?? "", placement));
    };
    return {
      title: doc.title,
      slug: doc.slug,
      url: this.url(doc.path),
      date: doc.date,
      iso_date: doc.isoDate,
      draft: doc.flags.has("Draft"),
      tags: doc.tags.map((tag) => this.tag(tag)),
      preview: html(placeAddresses(rendered?.preview ?? "", placement)),
      toc: html(placeAddresses(rendered?.toc ?? "", placement)),
      // Few templates show another page's whole text, so it is made only on request.
      get content() {
        return readContent();
      },
      previous: null,
      next: null,
    };
  }
}

export function urlFrom(root: string, path: string): string {
  // Only a server turns a folder into its index.html.
  const served = path === "index.html" && !root.startsWith(".");
  return `${root}/${served ? "" : encodePath(path)}`;
}
