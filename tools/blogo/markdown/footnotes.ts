import type { Lexer, MarkedOptions, Parser, Token, Tokens } from "marked";

const DEFINITION = /^ {0,3}\[\^([^\]\s]+)\]:[ \t]*/;
const REFERENCE = /^\[\^([^\]\s]+)\](?!\()/;
/** A note goes on through wrapped lines, and past a blank one if what follows is indented. */
const NOTE_TEXT =
  /^.*(?:\n(?! {0,3}(?:\[[^\]\n]+\]:|#{1,6} |```|~~~|>|[-+*] |[-=]+[ \t]*(?:\n|$)))[ \t]*\S.*|(?:\n[ \t]*)+\n(?: {4}|\t).*)*\n*/;

interface Note {
  tokens: Token[];
  /** Given at its first reference. */
  number: number;
  references: number;
}

/** The footnotes of one passage. Their ids hold a colon, which no heading's id can. */
export class Footnotes {
  readonly #notes = new Map<string, Note>();
  readonly #used: Note[] = [];

  get extensions(): MarkedOptions["extensions"] {
    const define = (lexer: Lexer, source: string): Tokens.Generic | undefined =>
      this.#define(lexer, source);
    return {
      block: [function (source): Tokens.Generic | undefined {
        return define(this.lexer, source);
      }],
      // A definition may follow a paragraph's last line directly.
      startBlock: [(source) => {
        const { 0: found, index } = /\n\n|\n {0,3}\[\^[^\]\s]+\]:/.exec(source) ??
          { 0: "\n\n", index: 0 };
        return found === "\n\n" ? undefined : index;
      }],
      inline: [(source) => {
        const [raw, label = ""] = REFERENCE.exec(source) ?? [];
        const note = this.#notes.get(label.toLowerCase());
        return raw && note ? { type: "footnote", raw, note } : undefined;
      }],
      renderers: { footnote: (token) => this.#reference(token.note) },
      childTokens: {},
    };
  }

  /** For a part of the passage that is shown without its notes. */
  get withoutReferences(): MarkedOptions["extensions"] {
    return { renderers: { footnote: () => "" }, childTokens: {} };
  }

  /** The notes that were referred to, in that order. Call it after the passage is rendered. */
  section(parser: Parser): string {
    // A note may refer to another, which then joins the list that is being walked.
    const bodies: string[] = [];
    for (const note of this.#used) bodies.push(parser.parse(note.tokens));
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
    const { top } = lexer.state;
    lexer.state.top = true;
    const tokens = lexer.blockTokens(text.replace(/^(?: {1,4}|\t)/gm, ""), []);
    lexer.state.top = top;
    const key = label.toLowerCase();
    if (!this.#notes.has(key)) this.#notes.set(key, { tokens, number: 0, references: 0 });
    return { type: "space", raw: opening + text };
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
