/** Curly quotes, dashes and emoji. They go into a token's `shown`, so heading ids never see them. */
import type { Token, Tokens } from "marked";

export const MAY_HOLD_EMOJI = /:[a-z\d_+-]+:(?!\w)/;

/** Not the middle of `10:100:30` or `a::b::c`. */
const SHORTCODES = /(?<![\d:])(?::[a-z\d_+-]+:)+(?![\w:])/g;
const MARKS = /["']|(?<!-)-{2,3}(?!-)|(?<!\.)\.{3}(?!\.)/g;
const FIXED: Record<string, string> = { "--": "–", "---": "—", "...": "…" };
const BEFORE_OPENING = /[\s([{\-–—/“‘=]/;
const ELISION = /^(?:\d\d(?:s|\b(?!'))|(?:tis|twas|em|til|n|cause)\b)/i;

export class Typography {
  /** The character before the text at hand, across emphasis and links. */
  #previous = " ";

  constructor(readonly hasSmartPunctuation: boolean, readonly emoji?: Record<string, string>) {}

  /** Takes the tokens of one paragraph, heading or cell. */
  apply(tokens: Token[]): void {
    this.#previous = " ";
    this.#walk(tokens);
  }

  #walk(tokens: Tokens.Generic[]): void {
    for (const token of tokens) {
      if (token.type === "html" || token.type === "footnote") {
        if (/^<br/i.test(token.raw)) this.#previous = " ";
      } else if (token.type === "text" && !token.escaped) {
        token.shown = this.#convert(token.text);
        this.#previous = token.shown.at(-1) ?? this.#previous;
      } else if (token.tokens && (token.type !== "link" || token.raw.startsWith("["))) {
        this.#walk(token.tokens);
      } else this.#previous = token.type === "br" ? " " : "a";
    }
  }

  #convert(typed: string): string {
    const { emoji } = this;
    const text = emoji
      ? typed.replace(
        SHORTCODES,
        (codes) =>
          codes.replace(/:([^:]+):/g, (code, name) =>
            Object.hasOwn(emoji, name) ? emoji[name]! : code),
      )
      : typed;
    if (!this.hasSmartPunctuation) return text;
    let [lastEnd, lastMark] = [0, this.#previous];
    return text.replace(MARKS, (mark, index: number) => {
      const before = index === lastEnd ? lastMark : text[index - 1]!;
      lastEnd = index + mark.length;
      return lastMark = FIXED[mark] ?? quote(mark, before, text.slice(lastEnd, lastEnd + 6));
    });
  }
}

function quote(mark: string, before: string, after: string): string {
  const opens = BEFORE_OPENING.test(before) && !/^\s/.test(after);
  if (mark === '"') return opens ? "“" : "”";
  return opens && !ELISION.test(after) ? "‘" : "’";
}
