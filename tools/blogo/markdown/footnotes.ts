import type { Lexer, Parser, Token, Tokens } from "marked";
import { blocksWithin, type Extension, startAt } from "./extension.ts";
import type { Warnings } from "./warnings.ts";

const LABEL = /\[\^([^[\]\n]+)\]/.source;
const DEFINITION = new RegExp(`^ {0,3}${LABEL}:[ \t]*`);
const REFERENCE = new RegExp(`^${LABEL}`);
/** A note goes on through wrapped lines, and past a blank one if what follows is indented. */
const NOTE_TEXT =
  /^.*(?:\n(?! {0,3}(?:\[[^\]\n]+\]:|#{1,6} |```|~~~|>|[-+*] |[-=]+[ \t]*(?:\n|$)))[ \t]*\S.*|(?:\n[ \t]*)+\n(?: {4}|\t).*)*\n*/;

interface Note {
  label: string;
  tokens: Token[];
  /** Anywhere, even in a note that is itself not shown. */
  isMentioned: boolean;
  /** Given at its first reference. */
  number: number;
  references: number;
}

/** The footnotes of one passage. Their ids hold a colon, which no heading's id can. */
export class Footnotes {
  readonly #notes = new Map<string, Note>();
  /** For a reference whose case matches no definition. */
  readonly #byLowerCase = new Map<string, Note>();
  readonly #repeated = new Set<string>();
  readonly #used: Note[] = [];
  readonly extension: Extension;

  constructor(readonly warnings: Warnings) {
    const [define, refer] = [this.#define.bind(this), this.#refer.bind(this)];
    this.extension = {
      block(source) {
        return define(this.lexer, source);
      },
      startBlock: startAt(new RegExp(`\n {0,3}${LABEL}:`)),
      inline(source) {
        return source.startsWith("[^") ? refer(this.lexer, source) : undefined;
      },
      renderers: { footnote: (token) => this.#reference(token.note) },
    };
  }

  /** For a part of the passage that is shown without its notes. */
  get withoutReferences(): Extension {
    return { ...this.extension, renderers: { footnote: () => "" } };
  }

  /** The notes that were referred to, in that order. Call it after the passage is rendered. */
  section(parser: Parser): string {
    const bodies: string[] = [];
    // A note may refer to another, which then joins the list that is being rendered.
    const catchUp = (): void => {
      for (let note; (note = this.#used[bodies.length]);) bodies.push(parser.parse(note.tokens));
    };
    catchUp();
    for (const note of this.#notes.values()) {
      // Authors list further reading as notes that refer to themselves, which Hugo shows.
      if (note.isMentioned) note.number ||= this.#used.push(note);
      else {
        this.#warn(
          `[^${note.label}]:`,
          `Nothing refers to the footnote [^${note.label}], so it is left out. Refer to it, or remove it.`,
        );
      }
      catchUp();
    }
    const items = this.#used.map(({ number, references }, index) => {
      const backLinks = Array.from({ length: references }, (_, nth) => backLink(number, nth));
      const body = bodies[index]!.replace(/(?:<\/p>\n)?$/, (end) => backLinks.join("") + end);
      return `<li id="fn:${number}">\n${body}</li>\n`;
    });
    if (items.length === 0) return "";
    const list = `<ol>\n${items.join("")}</ol>`;
    return `<section class="footnotes" aria-label="Footnotes">\n${list}\n</section>\n`;
  }

  #define(lexer: Lexer, source: string): Tokens.Generic | undefined {
    const [opening, label] = DEFINITION.exec(source) ?? [];
    if (!opening || !label) return undefined;
    const text = NOTE_TEXT.exec(source.slice(opening.length))![0];
    if (this.#notes.has(label)) {
      // The first definition is passed over, to reach this one.
      if (!this.#repeated.has(label)) this.warnings.findInProse(`[^${label}]:`);
      this.#repeated.add(label);
      this.#warn(
        `[^${label}]:`,
        `The footnote [^${label}] is defined again, and this text is left out. Give it a label of its own.`,
      );
    } else {
      const note: Note = { label, tokens: [], isMentioned: false, number: 0, references: 0 };
      this.#notes.set(label, note);
      if (!this.#byLowerCase.has(label.toLowerCase())) {
        this.#byLowerCase.set(label.toLowerCase(), note);
      }
      note.tokens = blocksWithin(lexer, text.replace(/^(?: {1,4}|\t)/gm, ""));
    }
    return { type: "space", raw: opening + text };
  }

  #refer(lexer: Lexer, source: string): Tokens.Generic | undefined {
    const [raw, label = ""] = REFERENCE.exec(source) ?? [];
    if (!raw) return undefined;
    const note = this.#notes.get(label) ?? this.#byLowerCase.get(label.toLowerCase());
    if (note) {
      note.isMentioned = true;
      return { type: "footnote", raw, note };
    }
    const isLink = /[([]/.test(source[raw.length] ?? "") && source[raw.length + 1] !== "^";
    if (!isLink && !lexer.state.inRawBlock && !/[\s\0]/.test(label)) {
      this.#warn(
        raw,
        `The footnote ${raw} is not defined, and shows as text. Add a line "${raw}: …", or write \\${raw}.`,
      );
    }
    return undefined;
  }

  #warn(typed: string, message: string): void {
    this.warnings.at(this.warnings.findInProse(typed), message);
  }

  #reference(note: Note): string {
    note.number ||= this.#used.push(note);
    const { number } = note;
    const id = referenceId(number, note.references++);
    return `<sup class="footnote-ref"><a href="#fn:${number}" id="${id}">${number}</a></sup>`;
  }
}

function referenceId(number: number, nth: number): string {
  return nth === 0 ? `fnref:${number}` : `fnref:${number}:${nth + 1}`;
}

function backLink(number: number, nth: number): string {
  const id = referenceId(number, nth);
  return ` <a href="#${id}" class="footnote-back" aria-label="Back to the text">↩\ufe0e</a>`;
}
