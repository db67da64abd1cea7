import { collect, type Problem } from "../../../characters/cassandra.ts";
import { Logger } from "../../../characters/weems.ts";
import { digest, type PageCache } from "../cache/mod.ts";
import type { Facts } from "./facts.ts";
import type { Shelf } from "./shelf.ts";

const log = new Logger("blogo");
const encoder = new TextEncoder();

/** Ctrl-C and the progress line get their turn only in a pause. */
const LONGEST_STRETCH_MS = 100;

export interface Page {
  path: string;
  /** Covers what it shows apart from the facts that it reads. Without one, it is always made. */
  key?: string;
  render(): string;
}

/** Makes the pages that the shelf lacks. */
export class Press {
  #made = 0;
  #lastPause = performance.now();

  constructor(
    readonly facts: Facts,
    readonly cache: PageCache | undefined,
    readonly shelf: Shelf,
    readonly problems: Problem[],
  ) {}

  async make({ path, key, render }: Page): Promise<void> {
    if (performance.now() - this.#lastPause > LONGEST_STRETCH_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.#lastPause = performance.now();
    }
    const known = key !== undefined && this.cache?.get(path, key);
    if (known && this.shelf.has(path, known)) return;
    const attempt = (): string | undefined => {
      this.facts.startPage();
      return collect(this.problems, render);
    };
    let text = attempt();
    if (this.facts.missed) {
      await this.facts.content.texts.prepareAll();
      text = attempt();
    }
    this.#made++;
    // Nothing will be published, and only further problems are of interest.
    if (text === undefined || this.problems.length > 0) return;
    const bytes = encoder.encode(text);
    const made = digest(bytes);
    if (key !== undefined) this.cache?.set(path, key, made, [...this.facts.read]);
    if (!this.shelf.has(path, made)) this.shelf.put(path, made, bytes);
  }

  report(): void {
    log.info(`Made ${this.#made} pages.`);
  }
}
