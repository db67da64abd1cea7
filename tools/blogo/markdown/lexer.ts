import { Lexer, type MarkedOptions, type Token, type TokensList } from "marked";
import type { QuickTokenizer } from "./tokenizer.ts";

export const MAX_DEPTH = 64;

export class TooDeep extends Error {}

/** marked recurses once a level, and takes minutes or overflows the stack on absurd nesting. */
export class BoundedLexer extends Lexer {
  #depth = 0;

  constructor(options: MarkedOptions, readonly quick: QuickTokenizer) {
    super({ ...options, tokenizer: quick });
  }

  override blockTokens(source: string, tokens?: Token[], clipped?: boolean): TokensList {
    this.#descend();
    const result = super.blockTokens(source, tokens, clipped);
    this.#depth--;
    return result as TokensList;
  }

  override inlineTokens(source: string, tokens?: Token[]): Token[] {
    if (this.#depth === 0) this.quick.prepareFor(source);
    this.#descend();
    const result = super.inlineTokens(source, tokens);
    this.#depth--;
    return result;
  }

  #descend(): void {
    if (++this.#depth > MAX_DEPTH) throw new TooDeep();
  }
}
