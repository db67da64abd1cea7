import { type Stamp, stampOf } from "./stamp.ts";
import type { Store } from "./store.ts";

type Entry<T> = [stamp: string, value: T];

/** What was learnt from files, for as long as they keep their stamps. */
export class FileMemo<T> {
  readonly #known: Map<string, Entry<T>>;
  readonly #used = new Map<string, Entry<T>>();
  /** Taken before the file was read, and only if it had settled by then. */
  readonly #stamps = new Map<string, string>();
  readonly #written: [name: string, stamp: Stamp, value: T][] = [];
  #changed = false;

  constructor(readonly store: Store | undefined, readonly topic: string) {
    this.#known = new Map(store?.readJson(topic));
  }

  get(name: string, file: string): T | undefined {
    const now = Date.now();
    const stamp = this.store && stampOf(file);
    const known = this.#known.get(name);
    if (stamp && known?.[0] === stamp.text) {
      this.#used.set(name, known);
      return known[1];
    }
    if (stamp && stamp.settledAt < now) this.#stamps.set(name, stamp.text);
  }

  /** Keeps what was read after a `get` had found nothing. */
  set(name: string, value: T): void {
    const stamp = this.#stamps.get(name);
    if (stamp) this.#keep(name, [stamp, value]);
  }

  /** Keeps what this process has just written. */
  wrote(name: string, file: string, value: T): void {
    const stamp = this.store && stampOf(file);
    this.#used.delete(name);
    if (stamp) this.#written.push([name, stamp, value]);
  }

  save(): void {
    const now = Date.now();
    for (const [name, { text, modificationSettledAt }, value] of this.#written) {
      if (modificationSettledAt < now) this.#keep(name, [text, value]);
    }
    if (this.#changed || this.#used.size !== this.#known.size) {
      this.store?.writeJson(this.topic, [...this.#used]);
    }
  }

  #keep(name: string, entry: Entry<T>): void {
    this.#used.set(name, entry);
    this.#changed = true;
  }
}
