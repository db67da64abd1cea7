/** GitHub Flavored Markdown, with highlighting, heading ids, footnotes and math. */
import { type MarkedOptions, Parser } from "marked";
import { BadInput } from "../../../characters/cassandra.ts";
import { lineAt } from "../../../characters/linus/mod.ts";
import type { Passage } from "../source/mod.ts";
import { markAddresses } from "../html/mod.ts";
import { Footnotes } from "./footnotes.ts";
import { loadLanguages } from "./highlight.ts";
import { BoundedLexer, MAX_DEPTH, TooDeep } from "./lexer.ts";
import { Formulas } from "./math.ts";
import { PostRenderer } from "./renderer.ts";
import { QuickTokenizer } from "./tokenizer.ts";
import { tableOfContents } from "./toc.ts";

export interface Features {
  math: boolean;
  toc: boolean;
  /** Off for previews, since many share one page. */
  headingIds: boolean;
}

/** Renders a passage of `file`. Addresses come fenced, for `placeAddresses`. */
export async function renderMarkdown(
  passage: Passage,
  file: string,
  features: Features,
): Promise<{ html: string; toc: string }> {
  const formulas = features.math ? await Formulas.extract(passage, file) : undefined;
  const source = formulas?.source ?? passage.text;

  const renderer = new PostRenderer(features.headingIds, formulas);
  const footnotes = source.includes("[^") ? new Footnotes() : undefined;
  const options: MarkedOptions = {
    gfm: true,
    renderer,
    extensions: footnotes?.extensions,
  };
  const lexer = new BoundedLexer(options, new QuickTokenizer(source));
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
  return {
    html: finish(html),
    toc: features.toc ? finish(tableOfContents(renderer.headings)) : "",
  };
}
