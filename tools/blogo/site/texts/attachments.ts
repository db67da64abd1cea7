import { posix } from "node:path";
import { warn } from "../../../../characters/weems.ts";
import { type Blog, type Doc, parseDocName } from "../../source/mod.ts";

/** What is more likely a misnamed post than a file that belongs to one. */
const TEXT_LIKE = /\.(?:txt|text|mdx|mdown|mkdn?|rst|adoc|org|html?)$|\/[^./]+$/i;

/** The other files of posts/ and static/. A bundle's go with its page, and the rest on request. */
export class Attachments {
  readonly #bySource = new Map<string, { file: string; path: string }>();
  readonly #sourceAt = new Map<string, string>();
  readonly #published = new Map<string, string>();
  readonly #doubtful = new Set<string>();

  constructor(blog: Blog, withheld: Doc[]) {
    if (blog.attachments.length === 0) return;
    const bundles = new Map(
      [...blog.posts, ...blog.statics, ...withheld]
        .filter(({ source }) => parseDocName(source.replace(/^\w+\//, ""))?.isBundle)
        .map((doc) => [posix.dirname(doc.source), doc]),
    );
    for (const { file, source } of blog.attachments) {
      let folder = posix.dirname(source);
      while (folder !== "." && !bundles.has(folder)) folder = posix.dirname(folder);
      const bundle = bundles.get(folder);
      const isBundled = bundle && !withheld.includes(bundle);
      const path = isBundled
        ? bundle.address.replace(/(?<=^|\/)index\.html$/, "").replace(/\.html?$/i, "/") +
          source.slice(folder.length + 1)
        : source.replace(/^static\//, "");
      this.#bySource.set(source, { file, path });
      this.#sourceAt.set(path, source);
      if (isBundled) this.publish(source);
      else if (!bundle && TEXT_LIKE.test(source)) this.#doubtful.add(file);
    }
  }

  /** Its path in the site, or undefined if there is no such file. */
  publish(source: string): string | undefined {
    const found = this.#bySource.get(source);
    if (found) {
      this.#published.set(found.path, found.file);
      this.#doubtful.delete(found.file);
    }
    return found?.path;
  }

  /** Publishes the file that belongs at `path` in the site, if there is one. */
  publishAt(path: string): boolean {
    return this.publish(this.#sourceAt.get(path) ?? "") !== undefined;
  }

  fileAt(path: string): string | undefined {
    return this.#published.get(path);
  }

  /** The source file behind each published path. */
  finish(): Map<string, string> {
    for (const file of this.#doubtful) {
      warn({ file, message: "Skipped, since no post refers to it. End a post's name in .md." });
    }
    return this.#published;
  }
}
