import { encodePath, imageFolderUrl, placeAddress, splitBaseUrl } from "../html/mod.ts";
import { type Doc, fileOf, type Tag, textColorOn } from "../source/mod.ts";
import type { Content } from "./content.ts";
import { inLanguage, shownDate } from "./dates.ts";
import type { Facts, ListName } from "./facts.ts";
import { directionOf } from "./direction.ts";
import { SEARCH_PATH } from "./files.ts";
import { tagKey } from "./tags.ts";
import {
  type Html,
  html,
  type PostData,
  type SiteData,
  type TagData,
  watchedList,
} from "./templates/mod.ts";
import type { Text } from "./texts/mod.ts";

const DEFAULT_TAG_COLOR = "lightgray";

/**
 * The blog as templates see it from pages that reach the site's root by `root`. It works out only
 * what they read, and notes that in `facts`.
 */
export class View {
  readonly site: SiteData;
  readonly imageFolder: string;
  readonly content: Content;
  readonly #posts = new Map<Doc, PostData>();
  readonly #tags = new Map<string, TagData>();

  constructor(readonly facts: Facts, readonly root: string) {
    this.content = facts.content;
    const { config, posts, statics } = this.content.blog;
    this.imageFolder = imageFolderUrl({ config, root });
    const list = <From, To>(name: ListName, items: From[], describe: (item: From) => To): To[] =>
      watchedList(items, describe, (extent) => facts.read.add(`${extent} ${name}`));
    this.site = {
      title: config.title,
      description: config.description,
      author: config.author,
      language: config.language,
      dir: directionOf(config.language),
      params: config.params,
      home_url: this.url("index.html"),
      feed_url: splitBaseUrl(config.base_url).origin && this.url(config.feed_path),
      search_url: config.search ? this.url(SEARCH_PATH) : "",
      posts: list("posts", posts, (doc) => this.#shared(doc)),
      pages: list("pages", statics, (doc) => this.#shared(doc)),
      tags: list("tags", [...this.content.tags.values()], (tag) => this.tag(tag)),
    };
  }

  url(address: string): string {
    return urlFrom(this.root, address);
  }

  /** A doc as any other page shows it. */
  post(doc: Doc): PostData {
    this.facts.read.add(`header ${doc.path}`);
    return this.#shared(doc);
  }

  /** A doc as its own page shows it, where relative addresses stay as typed. */
  ownPost(doc: Doc): PostData {
    this.facts.read.add(`header ${doc.path}`);
    return this.#describe(doc, true);
  }

  tag({ name, color: own }: Tag): TagData {
    const cacheKey = `${own} ${name}`;
    if (!this.#tags.has(cacheKey)) {
      const { facts } = this;
      const known = this.content.tags.get(tagKey(name));
      const color = own ?? known?.color ?? DEFAULT_TAG_COLOR;
      this.#tags.set(cacheKey, {
        name,
        color,
        text_color: textColorOn(color),
        url: known ? this.url(known.path) : "",
        get count() {
          facts.read.add(`count ${tagKey(name)}`);
          return known?.posts.length ?? 0;
        },
      });
    }
    return this.#tags.get(cacheKey)!;
  }

  /** Undefined if it is not there yet. */
  text(doc: Doc, part: "preview" | "content"): Text | undefined {
    this.facts.read.add(`${part} ${doc.path}`);
    const text = this.content.texts.of(doc);
    this.facts.missed ||= !text;
    return text;
  }

  #shared(doc: Doc): PostData {
    return this.#posts.get(doc) ?? this.#posts.set(doc, this.#describe(doc, false)).get(doc)!;
  }

  #html(doc: Doc, part: "preview" | "toc" | "content", isOwnPage: boolean): Html {
    const { texts } = this.content;
    const text = this.text(doc, part === "preview" ? part : "content");
    const markup = text &&
      (part === "content" ? texts.renderings.content(doc) : text.outline[part]);
    this.facts.missed ||= markup === undefined;
    return markup ? html(texts.place(markup, doc, this.root, isOwnPage)) : "";
  }

  #describe(doc: Doc, isOwnPage: boolean): PostData {
    const { title, slug, draft, author, categories, params } = doc;
    const { config } = this.content.blog;
    const part = (name: "preview" | "toc" | "content"): Html => this.#html(doc, name, isOwnPage);
    const neighbour = (side: 0 | 1): PostData | null => {
      this.facts.read.add(`neighbours ${doc.path}`);
      const other = this.facts.neighbours(doc)[side];
      return other ? this.post(other) : null;
    };
    const image = (): string =>
      placeAddress(doc.image, {
        config,
        root: this.root,
        awayFrom: doc.path,
        links: this.text(doc, "preview")?.links,
      });
    return {
      title,
      slug,
      draft,
      author,
      categories,
      params,
      url: this.url(doc.address),
      iso_date: doc.published?.iso ?? "",
      iso_updated: doc.updated?.iso ?? "",
      tags: doc.tags.map((tag) => this.tag(tag)),
      get date() {
        return shownDate(doc, config.language);
      },
      get short_date() {
        return inLanguage(doc.published, config.language, "short");
      },
      get updated() {
        return inLanguage(doc.updated, config.language);
      },
      get image() {
        return doc.image && image();
      },
      get preview() {
        return part("preview");
      },
      get toc() {
        return part("toc");
      },
      get content() {
        return part("content");
      },
      get previous() {
        return neighbour(0);
      },
      get next() {
        return neighbour(1);
      },
    };
  }
}

export function urlFrom(root: string, address: string): string {
  // Only a server turns a folder into its index.html.
  if (root.startsWith(".")) return `${root}/${encodePath(fileOf(address))}`;
  return `${root}/${address === "index.html" ? "" : encodePath(address)}`;
}
