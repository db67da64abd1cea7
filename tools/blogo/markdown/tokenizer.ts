import { Tokenizer, type Tokens } from "marked";
import { charBefore, Closers, isStrayTilde } from "./emphasis.ts";
import { attributesOf } from "./headings.ts";
import { NOT_SO_PLAIN, plainList } from "./plain_prose.ts";
import { cellsOf, mayStartTable, withCodeWhole } from "./tables.ts";

const PLAIN_RUN = /^[^\\<![`*~_]+/;
const UNDERLINE = /\n[ \t>]*[=-]+[ \t]*(?:\n|$)/;
const UNDERLINED = /^(?:[^\n]+\n)+? {0,3}[=-]/;
/** In a shorter paragraph, looking for closers that are not there costs less than ruling them out. */
const LONG_PARAGRAPH = 2000;

/**
 * marked's tokenizer, with blogo's tables, headings and emphasis, and short cuts past its costliest
 * expressions. A property test holds that the short cuts change nothing.
 */
export class PostTokenizer extends Tokenizer {
  /** The fenced code that it has met. */
  readonly blocks: Tokens.Code[] = [];
  readonly chosenIds: string[] = [];
  readonly #hasUnderline: boolean;
  /** By the rule that finds the delimiters, and then by the masked text. */
  readonly #closers = new Map<RegExp, Map<string, Closers>>();

  constructor(
    source: string,
    readonly hasCjk: boolean,
    readonly warn: (typed: string, message: string) => void,
  ) {
    super();
    this.#hasUnderline = UNDERLINE.test(source);
  }

  override fences(source: string): Tokens.Code | undefined {
    const block = super.fences(source);
    if (block) this.blocks.push(block);
    return block;
  }

  override list(source: string): Tokens.List | undefined {
    return (this.lexer.state.top ? plainList(source, this.lexer) : undefined) ?? super.list(source);
  }

  override heading(source: string): Tokens.Heading | undefined {
    return this.#withAttributes(super.heading(source));
  }

  override lheading(source: string): Tokens.Heading | undefined {
    const mayBe = this.#hasUnderline && UNDERLINED.test(source);
    return mayBe ? this.#withAttributes(super.lheading(source)) : undefined;
  }

  override table(source: string): Tokens.Table | undefined {
    const typed = mayStartTable(source) && this.rules.block.table.exec(source)?.[0];
    if (!typed) return undefined;
    const rows = typed.split("\n");
    const columns = cellsOf(rows[1]!).length;
    const mended = rows.map((row) => withCodeWhole(row, columns));
    const table = super.table(mended.join("\n"));
    if (!table) return undefined;
    for (const [index, row] of mended.entries()) {
      const lost = cellsOf(row).slice(columns).filter(Boolean).length;
      if (lost === 0) continue;
      this.warn(
        rows[index]!.trim(),
        `This row has more cells than the table's ${columns}, and the rest are left out. Add a column, or write \\| for a pipe.`,
      );
    }
    return { ...table, raw: typed.replace(/\n+$/, "") };
  }

  /** marked takes its own short cuts only while these methods are its own. */
  prepareFor(paragraph: string): void {
    const isSpecial = this.hasCjk || paragraph.length > LONG_PARAGRAPH;
    this.inlineText = paragraph.includes("@") ? super.inlineText : this.#plainText;
    this.emStrong = isSpecial ? this.#emphasis : super.emStrong;
    this.del = paragraph.includes("~") ? this.#strike : super.del;
    if (this.#closers.size > 0) this.#closers.clear();
  }

  #plainText(source: string): Tokens.Text | undefined {
    const text = PLAIN_RUN.exec(source)?.[0];
    if (!text || NOT_SO_PLAIN.test(text)) return super.inlineText(source);
    return { type: "text", raw: text, text, escaped: this.lexer.state.inRawBlock };
  }

  #emphasis(
    source: string,
    masked: string,
    before?: string,
  ): Tokens.Em | Tokens.Strong | undefined {
    if (source[0] !== "*" && source[0] !== "_") return undefined;
    const { emStrongRDelimAst, emStrongRDelimUnd } = this.rules.inline;
    return this.#canClose(source, masked, source[0] === "*" ? emStrongRDelimAst : emStrongRDelimUnd)
      ? super.emStrong(source, masked, charBefore(source, masked, before))
      : undefined;
  }

  #strike(source: string, masked: string, before?: string): Tokens.Del | undefined {
    if (source[0] !== "~" || isStrayTilde(source, masked)) return undefined;
    return source[1] !== "~" || this.#canClose(source, masked, this.rules.inline.delRDelim)
      ? super.del(source, masked, charBefore(source, masked, before))
      : undefined;
  }

  #canClose(source: string, masked: string, rule: RegExp): boolean {
    if (masked.length <= LONG_PARAGRAPH) return true;
    if (!this.#closers.has(rule)) this.#closers.set(rule, new Map());
    const known = this.#closers.get(rule)!;
    if (!known.has(masked)) known.set(masked, new Closers(masked, rule));
    const { length } = /^(.)\1*/.exec(source)![0];
    return known.get(masked)!.canClose(masked.length - source.length + length, length);
  }

  /** Takes `{#id}` off before its underscores can be read as emphasis. */
  #withAttributes(heading?: Tokens.Heading): Tokens.Heading | undefined {
    const attributes = heading && attributesOf(heading.text);
    if (!attributes) return heading;
    const text = heading.text.slice(0, -attributes.typed.length).trimEnd().replace(/ #+$/, "");
    this.lexer.inlineQueue.at(-1)!.src = text;
    if (attributes.id) this.chosenIds.push(attributes.id);
    return Object.assign(heading, { text, attributes });
  }
}
