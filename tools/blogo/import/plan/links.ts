import { posix } from "node:path";
import { addressOf, decodeAddress, type OldSite } from "../old/mod.ts";
import type { Surroundings } from "../text/mod.ts";
import type { Placed } from "./placement.ts";

/** Knows where each of the old site's source files has gone. */
export class Destinations {
  readonly #pages: Map<string, Placed>;
  readonly #paths: Map<string, string>;

  constructor(readonly site: OldSite, placed: Placed[]) {
    this.#pages = new Map(placed.map((one) => [one.page.source, one]));
    this.#paths = new Map([
      ...[...site.lists, ...site.files].flatMap(({ source, path }) =>
        source ? [[source, path] as const] : []
      ),
      ...placed.map(({ page, path }) => [page.source, path] as const),
    ]);
  }

  /** From the host. */
  addressOf(source: string): string | undefined {
    const path = this.#paths.get(source);
    // An unpaired bracket would end a Markdown link.
    const address = path && addressOf(path).replaceAll("(", "%28").replaceAll(")", "%29");
    return address && this.site.basePath + address;
  }

  around(placed: Placed): Surroundings {
    return {
      site: this.site,
      addressOf: (source) => this.addressOf(source),
      relink: (address) => this.#relink(address, placed),
    };
  }

  #relink(address: string, { page, path }: Placed): string {
    const { basePath, dialect } = this.site;
    if (/^(?:[a-z][\w+.-]*:|\/\/)|\0/i.test(address)) return address;
    const typed = decodeAddress(address);
    if (typed.startsWith("@/")) {
      // blogo reads Zola's links, so one stays if its target kept its name.
      const source = `content/${typed.slice(2)}`;
      const isSame = this.#pages.get(source)?.file.replace(/^\w+/, "@") === typed;
      return isSame ? address : this.addressOf(source) ?? address;
    }
    if (/\.(?:md|markdown)$/i.test(typed)) {
      const starts = typed.startsWith("/") ? [".", "content"] : [posix.dirname(page.source)];
      const found = starts.map((start) => this.addressOf(posix.join(start, typed))).find(Boolean);
      if (found) return found;
    }
    if (address.startsWith("/")) {
      const needsBase = dialect.rootIsBase && !`${address}/`.startsWith(`${basePath}/`);
      return needsBase ? basePath + address : address;
    }
    const isOwn = page.assets.some((asset) => asset.path === posix.normalize(typed));
    return path === page.path || isOwn
      ? address
      : posix.join(basePath || "/", posix.dirname(addressOf(page.path) + "_"), address);
  }
}
