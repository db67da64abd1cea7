/** Where blogo's emphasis departs from marked's. All of it reads marked's masked copy of a paragraph. */
import { countBelow } from "./sorted.ts";

const CJK =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\u3000-\u303f\uff00-\uffef]/u;
export const MAY_HOLD_CJK_EMPHASIS =
  /[*~](?:[\u2e80-\udbff\uf900-\uffef]|(?<=[\u2e80-\udfff\uf900-\uffef].))/;
/** A run between two characters, but not the star of `*.txt`. */
const RUN = /(?=[*~])(?<=([^\s*~]))(?:\*+|~~)(?!\.\w)(?=([^\s*~]))/gu;
const PUNCTUATION = /(?!_)[\p{P}\p{S}]/u;

/**
 * CommonMark wants a space outside `**` where there is punctuation inside, and Chinese, Japanese
 * and Korean put none there. So beside their characters, punctuation is masked as a letter.
 */
export function maskCjkPunctuation(masked: string): string {
  if (!MAY_HOLD_CJK_EMPHASIS.test(masked)) return masked;
  const units = masked.split("");
  for (const { 0: run, 1: before = "", 2: after = "", index } of masked.matchAll(RUN)) {
    if (!CJK.test(before + after)) continue;
    const end = index + run.length;
    const sides = [
      { char: before, start: index - before.length, beyond: masked[index - before.length - 1] },
      { char: after, start: end, beyond: masked[end + after.length] },
    ].filter(({ char }) => PUNCTUATION.test(char));
    // A run with no CJK beside it may depend on the same punctuation.
    if (sides.some(({ char, beyond = "" }) => /[*~]/.test(beyond) && !CJK.test(char))) continue;
    for (const { char, start } of sides) units.fill("a", start, start + char.length);
  }
  return units.join("");
}

/** What marked should take to stand before a delimiter. It reads what follows from the source. */
export function charBefore(source: string, masked: string, actual = ""): string {
  const { length } = /^(?:\*+|~+|)/.exec(source)![0];
  const isMasked = masked[masked.length - source.length + length] === "a" && source[length] !== "a";
  return isMasked && actual !== source[0] ? "" : actual;
}

/** One tilde strikes out only whole words, so `3~5 and 8~10` and `~/a (~/b)` stay. */
export function isStrayTilde(source: string, masked: string): boolean {
  if (source[1] === "~") return false;
  const start = masked.length - source.length;
  return /[\p{L}\p{N}]/u.test(masked[start - 1] ?? "") ||
    !/^~[^~]*[^\s~]~(?![^\s.,;:!?)\]*_"'])/.test(masked.slice(start));
}

/**
 * marked looks for each opener's closer as far as the paragraph's end, which takes quadratic time
 * if many have none. One pass over the delimiters tells which those are.
 */
export class Closers {
  readonly #starts: number[] = [];
  /** For each run, the most that it and the runs after it can close of what was opened before. */
  readonly #reach: number[] = [];

  /** `runs` is marked's expression, whose third and fourth groups can only open. */
  constructor(readonly masked: string, readonly runs: RegExp) {
    runs.lastIndex = 0;
    for (const match of masked.matchAll(runs)) {
      const run = match.slice(1).find(Boolean);
      if (!run) continue;
      this.#starts.push(match.index + match[0].length - run.length);
      this.#reach.push(match[3] || match[4] ? -run.length : run.length);
    }
    for (let index = this.#reach.length - 1; index >= 0; index--) {
      this.#reach[index]! += Math.max(0, this.#reach[index + 1] ?? 0);
    }
  }

  /** Whether the `length` delimiters that end at `end` can be closed. */
  canClose(end: number, length: number): boolean {
    const next = countBelow(this.#starts, end);
    // marked's first match may pass over one delimiter.
    this.runs.lastIndex = 0;
    const first = this.runs.exec(this.masked.slice(end));
    const skips = first && !first.slice(1).some(Boolean) &&
      first[0].includes(this.masked[end - 1]!);
    return Math.max(this.#reach[next] ?? 0, skips ? this.#reach[next + 1] ?? 0 : 0) >= length;
  }
}
