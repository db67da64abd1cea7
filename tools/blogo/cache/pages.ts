import type { Store } from "./store.ts";

type Page = [key: string, digest: string, facts: number[]];

interface Stored {
  siteKey: string;
  facts: [name: string, value: string][];
  pages: [path: string, page: Page][];
}

/** The digest of each page that the last build made, and the facts of the blog that it read. */
export class PageCache {
  readonly #before: { facts: Stored["facts"]; pages: Map<string, Page> };
  readonly #used = new Map<string, { key: string; digest: string; facts: string[] }>();
  #changed = false;

  /**
   * `siteKey` is the digest of what every page depends on. `valueOf` gives a fact's value in this
   * build, or undefined if that is not known.
   */
  constructor(
    readonly store: Store,
    readonly topic: string,
    readonly siteKey: string,
    readonly valueOf: (fact: string) => string | undefined,
  ) {
    const stored = store.readJson<Stored>(topic);
    const { facts = [], pages = [] } = stored?.siteKey === siteKey ? stored : {};
    this.#before = { facts, pages: new Map(pages) };
  }

  /** The page's digest, if all that it read is the same. `key` covers what only it depends on. */
  get(path: string, key: string): string | undefined {
    const page = this.#before.pages.get(path);
    if (page?.[0] !== key) return undefined;
    const facts = page[2].map((index) => this.#before.facts[index]!);
    if (facts.some(([name, value]) => this.valueOf(name) !== value)) return undefined;
    this.#used.set(path, { key, digest: page[1], facts: facts.map(([name]) => name) });
    return page[1];
  }

  set(path: string, key: string, digest: string, facts: string[]): void {
    this.#used.set(path, { key, digest, facts });
    this.#changed = true;
  }

  save(): void {
    if (!this.#changed) return;
    const numbers = new Map<string, number>();
    const numberOf = (name: string): number =>
      numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
    const pages = [...this.#used].map((
      [path, { key, digest, facts }],
    ) => [path, [key, digest, facts.map(numberOf)]]);
    const facts = [...numbers.keys()].map((name) => [name, this.valueOf(name) ?? ""]);
    this.store.writeJson(this.topic, { siteKey: this.siteKey, facts, pages });
  }
}
