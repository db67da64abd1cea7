/** GitHub Flavored Markdown, with highlighting, heading ids, footnotes and math. */
import { type Links, type MarkedOptions, Parser } from "marked";
import { BadInput } from "../../../characters/cassandra.ts";
import { lineAt } from "../../../characters/linus/mod.ts";
import type { Passage } from "../source/mod.ts";
import { markAddresses } from "../html/mod.ts";
import { Footnotes } from "./footnotes.ts";
import { loadLanguages } from "./highlight.ts";
import { BoundedLexer, MAX_DEPTH, TooDeep } from "./lexer.ts";
import { Formulas } from "./math.ts";
import { openingOf } from "./opening.ts";
import type { Outline } from "./rendered.ts";
import { PostRenderer } from "./renderer.ts";
import { QuickTokenizer } from "./tokenizer.ts";
import { tableOfContents } from "./toc.ts";

export interface Features {
  math?: boolean;
  toc?: boolean;
  /** Also render the text's start, as a preview. */
  opening?: boolean;
  /** Many previews share one page, so they have no ids. */
  isPreview?: boolean;
  htmlIsText?: boolean;
  /** The link definitions of another passage. */
  definitions?: Links;
}

export interface Markup {
  html: string;
  toc: string;
  opening: string;
  definitions?: Links;
  warnings: Outline["warnings"];
}

/** Renders a passage of `file`. Addresses come fenced, for `placeAddresses`. */
export async function renderMarkdown(
  passage: Passage,
  file: string,
  features: Features,
): Promise<Markup> {
  const formulas = features.math ? await Formulas.extract(passage, file) : undefined;
  const source = formulas?.source ?? passage.text;

  const renderer = new PostRenderer(features, formulas);
  const footnotes = source.includes("[^") ? new Footnotes() : undefined;
  const options: MarkedOptions = {
    gfm: true,
    renderer,
    extensions: footnotes?.extensions,
  };
  const lexer = new BoundedLexer(options, new QuickTokenizer(source));
  Object.assign(lexer.tokens.links, features.definitions);
  try {
    lexer.lex(source);
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    const read = lexer.tokens.reduce((length, token) => length + token.raw.length, 0);
    const message = `The Markdown is nested more than ${MAX_DEPTH} deep. Flatten it.`;
    throw new BadInput([{ file, line: passage.line + lineAt(source, read) - 1, message }]);
  }

  await loadLanguages(
    lexer.quick.blocks.map(({ text, lang }) => ({ text: formulas?.restore(text) ?? text, lang })),
  );

  const parser = new Parser(options);
  const html = parser.parse(lexer.tokens) + (footnotes?.section(parser) ?? "");
  const finish = (markup: string): string => markAddresses(formulas?.typeset(markup) ?? markup);
  const opening = features.opening
    ? new Parser({
      ...options,
      renderer: new PostRenderer({ isPreview: true }, formulas),
      extensions: footnotes?.withoutReferences,
    }).parse(openingOf(lexer.tokens))
    : "";
  return {
    html: finish(html),
    opening: finish(opening),
    definitions: lexer.tokens.links,
    warnings: [],
    toc: features.toc ? finish(tableOfContents(renderer.headings)) : "",
  };
}
