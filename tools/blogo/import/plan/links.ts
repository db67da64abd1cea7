import { posix } from "node:path";
import { findFile } from "../../site/mod.ts";
import { addressOf, decodeAddress, type OldSite } from "../old/mod.ts";
import type { Surroundings } from "../text/mod.ts";
import type { Placed } from "./placement.ts";

const UNKNOWN_HOST = "http://unknown.invalid";

/** Knows where each part of the old site has gone. */
export class Destinations {
  readonly #pages: Map<string, Placed>;
  readonly #paths: Map<string, string>;
  readonly #byAlias: Map<string, Placed>;
  readonly #published: Set<string>;

  constructor(readonly site: OldSite, placed: Placed[]) {
    this.#pages = new Map(placed.map((one) => [one.page.source, one]));
    this.#byAlias = new Map(placed.flatMap((one) => one.aliases.map((alias) => [alias, one])));
    this.#published = new Set([...placed, ...site.files].map(({ path }) => path));
    this.#paths = new Map(placed.map(({ page, path }) => [page.source, path]));
    for (const { source, path } of [...site.lists, ...site.files]) {
      if (source) this.#paths.set(source, path);
    }
  }

  /** The address of what a source file became, from the host. */
  addressOf(source: string): string | undefined {
    const path = this.#paths.get(source);
    return path && this.#fromHost(path);
  }

  around(placed: Placed): Surroundings {
    return {
      site: this.site,
      addressOf: (source) => this.addressOf(source),
      relink: (address, hasAnchor) =>
        address.includes("\0") ? address : this.#toSource(address, placed) ??
          this.#toReplaced(address, hasAnchor, placed) ?? this.#rebased(address, placed),
    };
  }

  #fromHost(path: string): string {
    // An unpaired bracket would end a Markdown link.
    return this.site.basePath + addressOf(path).replaceAll("(", "%28").replaceAll(")", "%29");
  }

  /** For a link that names a Markdown file. */
  #toSource(address: string, { page }: Placed): string | undefined {
    const typed = decodeAddress(address);
    if (!/\.(?:md|markdown)$/i.test(typed)) return undefined;
    if (typed.startsWith("@/")) {
      // blogo reads Zola's links, so one stays if its target kept its name.
      const source = `content/${typed.slice(2)}`;
      const isSame = this.#pages.get(source)?.file.replace(/^\w+/, "@") === typed;
      return isSame ? address : this.addressOf(source);
    }
    const starts = typed.startsWith("/") ? [".", "content"] : [posix.dirname(page.source)];
    return starts.map((start) => this.addressOf(posix.join(start, typed))).find(Boolean);
  }

  /** For a link to a section's feed, or to an anchor behind an alias, which a redirect may drop. */
  #toReplaced(address: string, hasAnchor: boolean, { page }: Placed): string | undefined {
    const { basePath, feedPath } = this.site;
    const root = `${this.site.origin || UNKNOWN_HOST}${basePath}/`;
    const url = URL.parse(address, root + addressOf(page.path).slice(1))?.href;
    if (!url?.startsWith(root)) return undefined;
    const path = url.slice(root.length);
    if (findFile(this.#published, path)) return undefined;
    if (feedPath && path.endsWith(`/${feedPath}`)) return this.#fromHost(feedPath);
    const target = hasAnchor && this.#byAlias.get(findFile(this.#byAlias, path) ?? "");
    return target ? this.#fromHost(target.path) : undefined;
  }

  /** For a link whose starting point is not what it was. */
  #rebased(address: string, { page, path }: Placed): string {
    const { basePath, dialect } = this.site;
    if (/^(?:[a-z][\w+.-]*:|\/\/|@\/)/i.test(address)) return address;
    if (address.startsWith("/")) {
      const needsBase = dialect.rootIsBase && !`${address}/`.startsWith(`${basePath}/`);
      return needsBase ? basePath + address : address;
    }
    const isOwn = page.assets.some(({ path }) => path === posix.normalize(decodeAddress(address)));
    if (path === page.path || isOwn) return address;
    return posix.join(this.#fromHost(page.path).replace(/[^/]*$/, ""), address);
  }
}
