/**
 * Formulas leave the text before marked sees it, and return as MathML afterwards. As an extension
 * they would come too late: a `|` would already have split a table, and a `=` line made a heading.
 */
import { BadInput } from "../../../../characters/cassandra.ts";
import { escapeXml } from "../../html/mod.ts";
import type { Warnings } from "../warnings.ts";
import { type Formula, replaceFormulas } from "./scanner.ts";
import type { Typesetter } from "./typesetter.ts";

/** No source holds a NUL. Where marked took the stand-in for part of a URL, it is encoded. */
const STAND_IN = /(?:\0|%00)(\d+)(?:\0|%00)/g;
const VERBATIM_OR_STAND_IN =
  /<!--.*?-->|<(code|pre|kbd|script|style|textarea)\b.*?<\/\1>|<[a-z][^<>]*>|\0(\d+)\0/gis;

/** A formula that fails the build, by its place in the passage. */
export interface Fault {
  start: number;
  end: number;
  why: string;
}

export class BadFormulas extends BadInput {
  constructor(readonly faults: Fault[], file: string, warnings: Warnings) {
    super(
      faults.sort((a, b) => a.start - b.start).map(({ start, why }) => ({
        file,
        line: warnings.lineAt(start),
        message: `Cannot typeset this formula: ${why}. Correct the TeX, or write \\$ for a dollar.`,
      })),
    );
  }
}

export class Formulas {
  /** The passage, with a stand-in for each formula. */
  readonly source: string;
  readonly faults: Fault[] = [];
  readonly #found: Formula[] = [];
  /** Each is typeset once, so that it has one number in the text, the contents and the preview. */
  readonly #drawn = new Map<Formula, string>();

  constructor(readonly typesetter: Typesetter, readonly warnings: Warnings, readsDollars: boolean) {
    const { text } = warnings.passage;
    this.source = readsDollars ? replaceFormulas(text, (formula) => this.add(formula)) : text;
  }

  /** Returns the formula's stand-in. */
  add(formula: Formula): string {
    return `\0${this.#found.push(formula) - 1}\0`;
  }

  /** Puts the formulas back as they were typed, for text that turned out to be code. */
  restore(text: string, escape = (typed: string): string => typed): string {
    return text.replace(STAND_IN, (whole, index) => escape(this.#found[index]?.typed ?? whole));
  }

  /** Replaces the stand-ins with MathML. Only the text itself, not a copy, may have ids. */
  typeset(html: string, hasIds: boolean): string {
    const drawn = html.replace(VERBATIM_OR_STAND_IN, (markup, element = "", index) => {
      if (index === undefined) {
        return this.restore(markup, /^s/i.test(element) ? undefined : escapeXml);
      }
      const formula = this.#found[index]!;
      if (!this.#drawn.has(formula)) this.#drawn.set(formula, this.#draw(formula));
      const mathml = this.#drawn.get(formula)!;
      return hasIds ? mathml : mathml.replace(/(?<=<mrow) id="[^"]*"/g, "");
    });
    return this.typesetter.equations.resolve(drawn, (label, offset) =>
      this.warnings.at(
        offset,
        `No numbered equation has the label "${label}". Add \\label{${label}} to one that has a \\tag or is in an equation environment.`,
      ));
  }

  #draw(formula: Formula): string {
    const result = this.typesetter.typeset(formula);
    if (typeof result === "string") return result;
    const { typed, offset, fallback } = formula;
    if (fallback === undefined) {
      this.faults.push({ start: offset, end: offset + typed.length, why: result.why });
    } else {
      const message = `This formula shows as it was typed: ${result.why}. Correct the TeX.`;
      this.warnings.at(offset, message);
    }
    return fallback ?? "";
  }
}
