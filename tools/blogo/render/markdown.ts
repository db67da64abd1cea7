import { Lexer, type MarkedOptions, Parser, type Token, type TokensList } from "marked";
import { BadInput } from "../../../characters/cassandra.ts";
import { lineAt } from "../../../characters/linus/mod.ts";
import type { Passage } from "../source/mod.ts";
import { markAddresses } from "./addresses.ts";

const MAX_DEPTH = 64;

class TooDeep extends Error {}

/** marked recurses once a level, and takes minutes or overflows the stack on absurd nesting. */
class BoundedLexer extends Lexer {
  #depth = 0;

  override blockTokens(source: string, tokens?: Token[], clipped?: boolean): TokensList {
    return this.#descend(() => super.blockTokens(source, tokens, clipped) as TokensList);
  }

  override inlineTokens(source: string, tokens?: Token[]): Token[] {
    return this.#descend(() => super.inlineTokens(source, tokens));
  }

  #descend<T>(lex: () => T): T {
    if (++this.#depth > MAX_DEPTH) throw new TooDeep();
    const result = lex();
    this.#depth--;
    return result;
  }
}

/** Renders GitHub Flavored Markdown, with its addresses fenced for `placeAddresses`. */
export function renderMarkdown({ text, line }: Passage, file: string): string {
  const options: MarkedOptions = { gfm: true };
  const lexer = new BoundedLexer(options);
  try {
    return markAddresses(Parser.parse(lexer.lex(text), options));
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    const read = lexer.tokens.reduce((length, token) => length + token.raw.length, 0);
    const message = `The Markdown is nested more than ${MAX_DEPTH} deep. Flatten it.`;
    throw new BadInput([{ file, line: line + lineAt(text, read) - 1, message }]);
  }
}
