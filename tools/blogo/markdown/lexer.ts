import { Lexer, type MarkedOptions, type Token, type TokensList } from "marked";
import { plainInline } from "./plain_prose.ts";
import type { PostTokenizer } from "./tokenizer.ts";
import type { Typography } from "./typography.ts";

export const MAX_DEPTH = 64;

export class TooDeep extends Error {}

/** marked recurses once a level, and takes minutes or overflows the stack on absurd nesting. */
export class BoundedLexer extends Lexer {
  #depth = 0;
  #paragraph?: string;

  constructor(
    options: MarkedOptions,
    readonly own: PostTokenizer,
    readonly typography?: Typography,
  ) {
    super({ ...options, tokenizer: own });
  }

  /** Where the block that is being read starts. */
  offsetIn(source: string): number {
    return this.#paragraph === undefined
      ? this.tokens.reduce((length, token) => length + token.raw.length, 0)
      : Math.max(0, source.indexOf(this.#paragraph.split("\n", 1)[0]!));
  }

  override blockTokens(source: string, tokens?: Token[], clipped?: boolean): TokensList {
    this.#descend();
    const result = super.blockTokens(source, tokens, clipped);
    this.#depth--;
    return result as TokensList;
  }

  override inlineTokens(source: string, tokens: Token[] = []): Token[] {
    const isOutermost = this.#depth === 0;
    if (isOutermost) this.#paragraph = source;
    this.#descend();
    const { inRawBlock, inLink } = this.state;
    // The short cut does not count its own two levels.
    const plain = !inRawBlock && this.#depth < MAX_DEPTH - 1 &&
      plainInline(source, this, isOutermost && !inLink);
    if (plain) { for (const token of plain) tokens.push(token); }
    else {
      if (isOutermost) this.own.prepareFor(source);
      super.inlineTokens(source, tokens);
    }
    if (--this.#depth === 0) this.typography?.apply(tokens);
    return tokens;
  }

  /** The outermost call is the text itself, which is no level of nesting. */
  #descend(): void {
    if (this.#depth++ > MAX_DEPTH) throw new TooDeep();
  }
}
