import { Buffer } from "node:buffer";
import { digest, type Store } from "./store.ts";

const FILE = "pages";

/**
 * The digest of each page that the last build made. While a page's inputs are the same, it need
 * only be rendered if the target's copy has another digest.
 */
export class PageCache {
  readonly #known: Map<string, string>;
  readonly #used = new Map<string, string>();

  /** `siteKey` is the digest of all that every page may depend on. */
  constructor(readonly store: Store, readonly siteKey: string) {
    const stored = JSON.parse(new TextDecoder().decode(store.read(FILE)) || "{}");
    this.#known = new Map(stored.siteKey === siteKey ? stored.pages : []);
  }

  /** `key` is the page's path, and whatever only that page depends on. */
  get(key: string): string | undefined {
    const known = this.#known.get(key);
    if (known) this.#used.set(key, known);
    return known;
  }

  set(key: string, page: Uint8Array): void {
    this.#used.set(key, digest(page));
  }

  save(): void {
    if (this.#used.keys().every((key) => this.#known.has(key))) return;
    this.store.write(FILE, [
      Buffer.from(JSON.stringify({ siteKey: this.siteKey, pages: [...this.#used] })),
    ]);
  }
}
