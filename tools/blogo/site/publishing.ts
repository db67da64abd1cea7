import { note } from "../../../characters/effie/mod.ts";
import { Logger, warn } from "../../../characters/weems.ts";
import { type Blog, type Doc, isFuture } from "../source/mod.ts";

const log = new Logger("blogo");

/** Leaves out the drafts, and what front matter dates in the future, unless they are asked for. */
export function choosePublished(
  source: Blog,
  wanted: { drafts: boolean; future?: boolean },
): { blog: Blog; withheld: Doc[] } {
  const withheld: Doc[] = [];
  function isShown(doc: Doc): boolean {
    const shown = (wanted.drafts || !doc.draft) && (wanted.future || isDue(doc));
    if (!shown) withheld.push(doc);
    return shown;
  }
  const [posts = [], statics = []] = [source.posts, source.statics].map((docs) =>
    docs.filter(isShown)
  );
  return { blog: { ...source, posts, statics }, withheld };
}

function isDue({ file, kind, style, date, published }: Doc): boolean {
  if (!published || !isFuture(published)) return true;
  if (style !== "!") {
    if (log.shows("WARN")) note(`${file}: Held back until ${date.text}. --future includes it.`);
    return false;
  }
  const message =
    `The date "${date.text}" is in the future, and the post is published all the same. ` +
    "Flag it as a Draft to hold it back.";
  if (kind === "post") warn({ file, line: date.line, message });
  return true;
}
