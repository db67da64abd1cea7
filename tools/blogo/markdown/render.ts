/** GitHub Flavored Markdown, and what blogs add to it. */
import { type Hooks, type Links, type MarkedOptions, Parser } from "marked";
import { BadInput } from "../../../characters/cassandra.ts";
import { lineAt } from "../../../characters/linus/mod.ts";
import type { Passage } from "../source/mod.ts";
import { markAddresses } from "../html/mod.ts";
import { CodeBlocks } from "./code/blocks.ts";
import { definitionLists, MAY_HOLD_DEFINITION } from "./definition_lists.ts";
import { maskCjkPunctuation, MAY_HOLD_CJK_EMPHASIS } from "./emphasis.ts";
import { combine } from "./extension.ts";
import { Footnotes } from "./footnotes.ts";
import { HeadingIds } from "./headings.ts";
import { BoundedLexer, MAX_DEPTH, TooDeep } from "./lexer.ts";
import { BadFormulas, type Fault, Formulas } from "./math/formulas.ts";
import { MAY_HOLD_FORMULA } from "./math/scanner.ts";
import type { Typesetter } from "./math/typesetter.ts";
import { openingOf } from "./opening.ts";
import type { Outline } from "./rendered.ts";
import { PostRenderer } from "./renderer.ts";
import { PostTokenizer } from "./tokenizer.ts";
import { tableOfContents } from "./toc.ts";
import { MAY_HOLD_EMOJI, Typography } from "./typography.ts";
import { Warnings } from "./warnings.ts";

export interface Features {
  math?: boolean;
  smartPunctuation?: boolean;
  emoji?: boolean;
  toc?: boolean;
  /** Also render the text's start, as a preview. */
  opening?: boolean;
  /** Many previews share one page, so they have no ids. */
  isPreview?: boolean;
  htmlIsText?: boolean;
  /** What another passage of the post has defined. */
  definitions?: Markup["definitions"];
}

export interface Markup {
  html: string;
  toc: string;
  opening: string;
  definitions?: { links: Links; typesetter?: Typesetter };
  warnings: Outline["warnings"];
}

/** Renders a passage of `file`. Addresses come fenced, for `placeAddresses`. */
export async function renderMarkdown(
  passage: Passage,
  file: string,
  features: Features,
): Promise<Markup> {
  const warnings = new Warnings(passage);
  const formulas = await formulasIn(warnings, features);
  const source = formulas?.source ?? passage.text;

  const footnotes = source.includes("[^") ? new Footnotes(warnings) : undefined;
  const lists = MAY_HOLD_DEFINITION.test(source) ? [definitionLists] : [];
  const hasCjk = MAY_HOLD_CJK_EMPHASIS.test(source);
  const options: MarkedOptions = {
    gfm: true,
    extensions: combine(footnotes ? [footnotes.extension, ...lists] : lists),
    hooks: hasCjk ? { emStrongMask: maskCjkPunctuation } as Hooks : undefined,
  };
  const tokenizer = new PostTokenizer(
    source,
    hasCjk,
    (row, message) => warnings.at(warnings.find(formulas?.restore(row) ?? row), message),
  );
  const lexer = new BoundedLexer(options, tokenizer, await typographyFor(source, features));
  Object.assign(lexer.tokens.links, features.definitions?.links);
  try {
    lexer.lex(source);
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    const message = `The Markdown is nested more than ${MAX_DEPTH} deep. Flatten it.`;
    const offset = lexer.offsetIn(source);
    const before = formulas?.restore(source.slice(0, offset)) ?? source.slice(0, offset);
    throw new BadInput([{ file, line: passage.line + lineAt(before, before.length) - 1, message }]);
  }

  const code = new CodeBlocks(warnings, formulas);
  await code.load(tokenizer.blocks);
  const ids = features.isPreview ? undefined : new HeadingIds(tokenizer.chosenIds, warnings);
  const renderer = new PostRenderer({
    code,
    formulas,
    ids,
    htmlIsText: features.htmlIsText,
    hasTypography: !!lexer.typography,
  });
  const parser = new Parser({ ...options, renderer });
  const finish = (markup: string, hasIds = false): string =>
    markAddresses(formulas?.typeset(markup, hasIds) ?? markup);
  const html = finish(parser.parse(lexer.tokens) + (footnotes?.section(parser) ?? ""), !!ids);
  if (formulas?.faults.length) throw new BadFormulas(formulas.faults, file, warnings);

  const opening = features.opening
    ? new Parser({
      ...options,
      renderer: new PostRenderer({ code, formulas }),
      extensions: combine(footnotes ? [footnotes.withoutReferences, ...lists] : lists),
    }).parse(openingOf(lexer.tokens))
    : "";
  return {
    html,
    opening: finish(opening),
    toc: features.toc ? finish(tableOfContents(renderer.headings)) : "",
    definitions: { links: lexer.tokens.links, typesetter: formulas?.typesetter },
    warnings: warnings.all,
  };
}

/** Only rendering tells a formula from indented code, and knows the macros before it. */
export async function faultsIn(text: string): Promise<Fault[]> {
  try {
    if (MAY_HOLD_FORMULA.test(text)) await renderMarkdown({ text, line: 1 }, "", { math: true });
  } catch (error) {
    if (error instanceof BadFormulas) return error.faults;
    if (!(error instanceof BadInput)) throw error;
  }
  return [];
}

/** A `math` fence can mean nothing else, so it needs no setting. */
async function formulasIn(warnings: Warnings, features: Features): Promise<Formulas | undefined> {
  const { text } = warnings.passage;
  const readsDollars = !!features.math && MAY_HOLD_FORMULA.test(text);
  if (!readsDollars && !/(?:```|~~~)[ {.]*math\b/i.test(text)) return undefined;
  const typesetter = features.definitions?.typesetter ??
    new (await import("./math/typesetter.ts")).Typesetter();
  return new Formulas(typesetter, warnings, readsDollars);
}

async function typographyFor(source: string, features: Features): Promise<Typography | undefined> {
  const hasEmoji = features.emoji && MAY_HOLD_EMOJI.test(source);
  const emoji = hasEmoji ? (await import("gemoji")).nameToEmoji : undefined;
  const { smartPunctuation = false } = features;
  return smartPunctuation || emoji ? new Typography(smartPunctuation, emoji) : undefined;
}
