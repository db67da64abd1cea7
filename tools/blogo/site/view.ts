import { type Blog, type Doc, fileOf, type Tag, textColorOn } from "../source/mod.ts";
import {
  encodePath,
  imageFolderUrl,
  placeAddress,
  placeAddresses,
  type Placement,
  splitBaseUrl,
} from "../html/mod.ts";
import type { Rendered } from "../markdown/mod.ts";
import { inLanguage, shownDate } from "./dates.ts";
import type { ResolvedLinks } from "./links.ts";
import { type Html, html, type PostData, type SiteData, type TagData } from "./templates/mod.ts";
import { type SiteTag, tagKey } from "./tags.ts";

const DEFAULT_TAG_COLOR = "lightgray";

/** What all views of a blog share. */
export interface Content extends ResolvedLinks {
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
      feed_url: splitBaseUrl(config.base_url).origin && this.url(config.feed_path),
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
    const { config } = this.content.blog;
    const rendered = this.content.rendered.get(doc);
    const placement = { config, root: this.root, links: this.content.links.get(doc) };
    const place = (markup = ""): Html => html(placeAddresses(markup, placement));
    const { previous, next } = this.post(doc);
    return {
      ...this.#facts(doc),
      previous,
      next,
      preview: place(rendered?.outline.preview),
      toc: place(rendered?.outline.toc),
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

  #awayFrom(doc: Doc): Placement {
    const { blog: { config }, links } = this.content;
    return { config, root: this.root, awayFrom: doc.path, links: links.get(doc) };
  }

  /** What is the same wherever the doc is shown. */
  #facts(doc: Doc): Omit<PostData, "preview" | "toc" | "content" | "previous" | "next"> {
    const { title, slug, draft, author, categories, params, image } = doc;
    const { language } = this.content.blog.config;
    return {
      ...{ title, slug, draft, author, categories, params },
      url: this.url(doc.address),
      date: shownDate(doc, language),
      iso_date: doc.published?.iso ?? "",
      updated: inLanguage(doc.updated, language),
      iso_updated: doc.updated?.iso ?? "",
      image: image && placeAddress(image, this.#awayFrom(doc)),
      tags: doc.tags.map((tag) => this.tag(tag)),
    };
  }

  #describe(doc: Doc): PostData {
    const placement = this.#awayFrom(doc);
    const rendered = this.content.rendered.get(doc);
    const readContent = (): Html => {
      this.contentsRead++;
      return html(placeAddresses(rendered?.content ?? "", placement));
    };
    return {
      ...this.#facts(doc),
      preview: html(placeAddresses(rendered?.outline.preview ?? "", placement)),
      toc: html(placeAddresses(rendered?.outline.toc ?? "", placement)),
      // Few templates show another page's whole text, so it is made only on request.
      get content() {
        return readContent();
      },
      previous: null,
      next: null,
    };
  }
}

export function urlFrom(root: string, address: string): string {
  // Only a server turns a folder into its index.html.
  if (root.startsWith(".")) return `${root}/${encodePath(fileOf(address))}`;
  return `${root}/${address === "index.html" ? "" : encodePath(address)}`;
}
