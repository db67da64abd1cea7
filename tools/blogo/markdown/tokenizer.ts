import { Tokenizer, type Tokens } from "marked";

const PLAIN_RUN = /^[^\\<![`*~_]+/;
/** What can begin a link, a line break or a character reference in the middle of plain text. */
const NOT_SO_PLAIN = /:\/\/|www\.| {2}\n|&#|mailto:|xmpp:/;
const UNDERLINE = /^[ \t>]*[=-]+[ \t]*$/m;

/**
 * marked's tokenizer, with short cuts past its two costliest expressions, which try a dozen
 * alternatives at every character of prose. A property test holds the output equal.
 */
export class QuickTokenizer extends Tokenizer {
  /** The fenced code that it has met. */
  readonly blocks: Tokens.Code[] = [];
  readonly #hasUnderline: boolean;

  constructor(source: string) {
    super();
    this.#hasUnderline = UNDERLINE.test(source);
  }

  override fences(source: string): Tokens.Code | undefined {
    const block = super.fences(source);
    if (block) this.blocks.push(block);
    return block;
  }

  override lheading(source: string): Tokens.Heading | undefined {
    return this.#hasUnderline ? super.lheading(source) : undefined;
  }

  /** marked finds e-mail addresses its usual way only while `inlineText` is its own. */
  prepareFor(paragraph: string): void {
    this.inlineText = paragraph.includes("@") ? super.inlineText : this.#plainText;
  }

  #plainText(source: string): Tokens.Text | undefined {
    const text = PLAIN_RUN.exec(source)?.[0];
    if (!text || NOT_SO_PLAIN.test(text)) return super.inlineText(source);
    return { type: "text", raw: text, text, escaped: this.lexer.state.inRawBlock };
  }
}
