import { lineAt } from "../../../../characters/linus/mod.ts";
import type { OldPage, OldSite, TagContext } from "../old/mod.ts";
import { quoteBadFormulas } from "./bad_formulas.ts";
import { shelveCode } from "./code.ts";
import { shelveFormulas } from "./formulas.ts";
import { pinHeadings } from "./headings.ts";
import { type Relink, replaceLinks, settleOrigin } from "./links.ts";
import { Shelf } from "./shelf.ts";

const ORIGIN = "\0o\0";

/** What a page's text needs to know of the rest of the site. */
export interface Surroundings {
  site: OldSite;
  addressOf: TagContext["addressOf"];
  /** What a link on this page has to be in the new blog. */
  relink: Relink;
}

export interface Converted {
  text: string;
  hasMath: boolean;
  hasToc: boolean;
  /** Lines count within `text`. */
  todos: { line: number; message: string }[];
}

export async function convertText(
  typed: string,
  page: OldPage,
  { site, addressOf, relink }: Surroundings,
): Promise<Converted> {
  const { dialect } = site;
  const kept: { typed: string; message: string }[] = [];
  let hasToc = false;
  const context: TagContext = {
    page,
    addressOf,
    origin: ORIGIN,
    keep: (typed, message) => `\0k${kept.push({ typed, message }) - 1}\0`,
    wantToc: () => hasToc = true,
  };

  const shelf = new Shelf("c");
  const expanded = settleOrigin(dialect.expandTags(typed, context), ORIGIN, site.origin);
  const prose = shelveCode(expanded, shelf, page.isHtml);
  const withFormulas = page.math && shelveFormulas(prose, page.math, shelf);
  const hasMath = withFormulas !== undefined && !page.isHtml;
  let text = hasMath ? withFormulas : prose;
  if (page.isHtml && withFormulas) {
    text += context.keep("", "Formulas in HTML are not typeset. Rewrite the page in Markdown.");
  } else if (!page.isHtml) {
    text = dialect.adaptMarkdown(text, context);
    text = pinHeadings(text, dialect, (part) => shelf.restore(part));
  }
  // Braces that are left now are ones that the old site showed.
  text = replaceLinks(text, relink).replace(
    /(?<!\\)\{(?=\{[^]{0,500}?\}\}|%[^]{0,500}?%\})/g,
    "&#123;",
  );

  const settled = settleKept(shelf.restore(text).replace(/^\s*\n/, "").trimEnd(), kept);
  const typeset = hasMath ? await quoteBadFormulas(settled.text) : { ...settled, todos: [] };
  return { text: typeset.text, hasMath, hasToc, todos: [...settled.todos, ...typeset.todos] };
}

function settleKept(
  text: string,
  kept: { typed: string; message: string }[],
): Pick<Converted, "text" | "todos"> {
  const todos: Converted["todos"] = [];
  let line = 1;
  const parts = text.split(/\0k(\d+)\0/).map((part, index) => {
    const piece = index % 2 ? kept[Number(part)] : undefined;
    if (piece) todos.push({ line, message: piece.message });
    const shown = piece?.typed ?? part;
    line += lineAt(shown, shown.length) - 1;
    return shown;
  });
  return { text: parts.join(""), todos };
}
