import { unescape } from "node:querystring";
import { nearest } from "../../../characters/cassandra.ts";
import { encodePath, splitBaseUrl } from "../html/mod.ts";
import { findFile, type Site } from "../site/mod.ts";
import type { Scanned } from "./html.ts";

/** Knows every file and anchor of a site. */
export class Targets {
  readonly #origin: string;
  readonly #basePath: string;
  readonly #verdicts = new Map<string, string | undefined>();

  constructor(readonly site: Site, readonly pages: ReadonlyMap<string, Scanned>) {
    const { origin, basePath } = splitBaseUrl(site.blog.config.base_url);
    this.#origin = origin || "http://site.invalid";
    this.#basePath = basePath;
  }

  /** Why `address`, on the page at `from`, leads nowhere. Other sites are not checked. */
  check(address: string, from: string): { url: string; why: string } | undefined {
    const url = URL.parse(address, `${this.#origin}${this.#basePath}/${encodePath(from)}`);
    if (url?.origin !== this.#origin) return undefined;
    if (!this.#verdicts.has(url.href)) this.#verdicts.set(url.href, this.#fault(url));
    const why = this.#verdicts.get(url.href);
    return why === undefined ? undefined : { url: url.href, why };
  }

  #fault({ pathname, hash }: URL): string | undefined {
    if (!`${pathname}/`.startsWith(`${this.#basePath}/`)) {
      // It may be a neighbour on the same host. If this site has that file, it is a slip.
      return pathname !== "/" && findFile(this.site.files, pathname) !== undefined
        ? `lies outside the site. Write "${this.#basePath}${pathname}".`
        : undefined;
    }
    const inSite = pathname.slice(this.#basePath.length);
    const path = findFile(this.site.files, inSite);
    if (path === undefined) {
      const meant = nearest(unescape(inSite.slice(1)), this.site.files.keys());
      return `leads to no file in the site. ${remedy(meant)}`;
    }
    const anchor = unescape(hash.slice(1).split(":~:")[0]!);
    const ids = this.pages.get(path)?.ids;
    if (!ids || ["", "top"].includes(anchor) || ids.has(anchor) || ids.has(hash.slice(1))) {
      return undefined;
    }
    const meant = nearest(anchor, ids);
    return `leads to no anchor in ${path}. ${remedy(meant && `#${meant}`)}`;
  }
}

function remedy(meant: string | undefined): string {
  return meant ? `Did you mean "${meant}"?` : "Correct or remove it.";
}
