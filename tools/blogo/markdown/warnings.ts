import { CODE_PATTERN } from "../html/mod.ts";
import type { Passage } from "../source/mod.ts";
import type { Outline } from "./rendered.ts";
import { countBelow } from "./sorted.ts";

const CODE = new RegExp(CODE_PATTERN, "gm");

/** The doubts about one passage. marked's tokens have no positions, so most are found by their text. */
export class Warnings {
  readonly #found = new Map<string, Outline["warnings"][number]>();
  readonly #lastSeen = new Map<string, number>();
  #lineEnds?: number[];
  #prose?: string;

  constructor(readonly passage: Passage) {}

  get all(): Outline["warnings"] {
    return [...this.#found.values()].sort((a, b) => a.line! - b.line!);
  }

  lineAt(offset: number): number {
    this.#lineEnds ??= [...this.passage.text.matchAll(/\n/g)].map(({ index }) => index);
    return this.passage.line + countBelow(this.#lineEnds, offset);
  }

  at(offset: number, message: string): void {
    const line = this.lineAt(offset);
    this.#found.set(`${line} ${message}`, { line, message });
  }

  /** Where `typed` next stands. Asking again moves on to its next place, if there is one. */
  find(typed: string, text = this.passage.text): number {
    const last = this.#lastSeen.get(typed) ?? -1;
    const offset = Math.max(text.indexOf(typed, last + 1), last, 0);
    this.#lastSeen.set(typed, offset);
    return offset;
  }

  /** Like {@link find}, but passes over code. */
  findInProse(typed: string): number {
    this.#prose ??= this.passage.text.replace(CODE, (code) => " ".repeat(code.length));
    return this.find(typed, this.#prose);
  }
}
