/**
 * Formulas leave the text before marked sees it, and return as MathML afterwards. As an extension
 * they would come too late: a `|` would already have split a table, and a `=` line made a heading.
 */
import type Temml from "temml";
import { BadInput, explain, type Problem } from "../../../characters/cassandra.ts";
import { lineAt } from "../../../characters/linus/mod.ts";
import type { Passage } from "../source/mod.ts";
import { CODE_PATTERN, escapeXml } from "../html/mod.ts";

/** One character or escape, short of the paragraph's end. */
const STEP = String.raw`(?:\\[^]|[^\\\n]|\n(?![ \t>]*\n))`;
const FORMULA = [
  String.raw`\$\$${STEP}+?\$\$`,
  String.raw`\\\[${STEP}+?\\\]`,
  String.raw`\\\(${STEP}+?\\\)`,
  // Pandoc's rule, which leaves prices alone: no space inside the dollars, and no digit after.
  String.raw`\$(?!\s)(?:(?![$\x60])${STEP})+(?<!\s)\$(?!\d)`,
].join("|");
const ADDRESS = String.raw`\]\([^\s)]*|(?:https?:\/\/|\bwww\.)[^\s<>]+`;
const SCANNER = new RegExp(String.raw`${CODE_PATTERN}|${ADDRESS}|(?<formula>${FORMULA})|\\.`, "gm");

/** No source holds a NUL. Where marked took the stand-in for part of a URL, it is encoded. */
const STAND_IN = /(?:\0|%00)(\d+)(?:\0|%00)/g;
const VERBATIM_OR_STAND_IN =
  /<!--.*?-->|<(code|pre|kbd|script|style|textarea)\b.*?<\/\1>|<[a-z][^<>]*>|\0(\d+)\0/gis;

export class Formulas {
  /** The passage, with a stand-in for each formula. */
  readonly source: string;
  readonly #found: { typed: string; offset: number }[] = [];

  static async extract(passage: Passage, file: string): Promise<Formulas | undefined> {
    if (!/\$|\\[([]/.test(passage.text)) return undefined;
    return new Formulas((await import("temml")).default, passage, file);
  }

  private constructor(
    readonly temml: typeof Temml,
    readonly passage: Passage,
    readonly file: string,
  ) {
    this.source = passage.text.replace(SCANNER, (typed, ...rest) => {
      if (!rest.at(-1).formula) return typed;
      return `\0${this.#found.push({ typed, offset: rest.at(-3) }) - 1}\0`;
    });
  }

  /** Puts the formulas back as they were typed, for text that turned out to be code. */
  restore(text: string, escape = (typed: string): string => typed): string {
    return text.replace(STAND_IN, (whole, index) => escape(this.#found[index]?.typed ?? whole));
  }

  /** Replaces the stand-ins with MathML, and reports every bad formula. */
  typeset(html: string): string {
    const problems: Problem[] = [];
    const result = html.replace(VERBATIM_OR_STAND_IN, (markup, element = "", index) => {
      if (index === undefined) {
        return this.restore(markup, /^s/i.test(element) ? undefined : escapeXml);
      }
      const mathml = this.#mathml(index);
      if (typeof mathml === "string") return mathml;
      const { text, line } = this.passage;
      problems.push({
        file: this.file,
        line: line + lineAt(text, this.#found[index]!.offset) - 1,
        message:
          `Cannot typeset this formula: ${mathml.why}. Correct the TeX, or write \\$ for a dollar.`,
      });
      return "";
    });
    if (problems.length > 0) throw new BadInput(problems);
    return result;
  }

  /** The formulas that Temml rejects, by their place in the passage. */
  faults(): { start: number; end: number; why: string }[] {
    return this.#found.flatMap(({ typed, offset }, index) => {
      const result = this.#mathml(index);
      return typeof result === "string"
        ? []
        : [{ start: offset, end: offset + typed.length, ...result }];
    });
  }

  #mathml(index: number): string | { why: string } {
    const { typed, offset } = this.#found[index]!;
    const { text } = this.passage;
    const displayMode = typed.startsWith("$$") || typed.startsWith("\\[");
    const delimiter = displayMode || typed.startsWith("\\") ? 2 : 1;
    const quoted = /^\s*>/.test(text.slice(text.lastIndexOf("\n", offset) + 1, offset));
    const tex = typed.slice(delimiter, -delimiter).replace(quoted ? /\n[ \t>]*/g : /\n/g, "\n");
    try {
      const mathml = this.temml.renderToString(tex, { displayMode, throwOnError: true });
      // A wide formula scrolls, and a keyboard must be able to reach it.
      return displayMode ? mathml.replace("<math", '<math tabindex="0"') : mathml;
    } catch (error) {
      const why = explain(error).replace(/ at position [^]*|\s+$/g, "").replace(/\s+/g, " ").trim();
      return { why };
    }
  }
}
