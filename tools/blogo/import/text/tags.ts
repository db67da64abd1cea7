/** Walks the template tags of a text, for all three template languages. */
import { codePattern, indentedCodeLines } from "./code.ts";

/** Code that a reader never sees, where the addresses still have to be right. */
const UNSEEN = /^<(?:!--|script|style)/;

export interface TagPlace {
  /** The named groups of the tag's pattern. */
  groups: Partial<Record<string, string>>;
  /** In a comment or an indented block, where a tag that stays is no fault. */
  isQuiet: boolean;
}

type Replacer = (typed: string, place: TagPlace) => string;

/** Replaces each match of `tag` outside code. A replacement of several lines is fitted in. */
export function replaceTags(text: string, tag: RegExp, isHtml: boolean, replace: Replacer): string {
  const scanner = new RegExp(`(?<tag>${tag.source})|${codePattern(isHtml)}`, "gm");
  const indented = isHtml ? new Set() : indentedCodeLines(text);
  let [line, counted] = [0, 0];
  return text.replace(scanner, (typed: string, ...rest) => {
    const [offset, groups]: [number, TagPlace["groups"]] = [rest.at(-3), rest.at(-1)];
    if (groups.tag === undefined) {
      if (!UNSEEN.test(typed)) return typed;
      return typed.replace(
        new RegExp(tag.source, "gm"),
        (inner, ...more) => replace(inner, { groups: more.at(-1), isQuiet: typed[1] === "!" }),
      );
    }
    for (; counted < offset; counted++) if (text[counted] === "\n") line++;
    const replacement = replace(typed, { groups, isQuiet: indented.has(line) });
    if (isHtml || replacement === typed) return replacement;
    const before = text.slice(offset && text.lastIndexOf("\n", offset - 1) + 1, offset);
    return fit(replacement, before, text.slice(offset + typed.length, offset + typed.length + 200));
  });
}

/** Keeps a block inside its list item or quotation, and apart from the Markdown around it. */
function fit(replacement: string, before: string, after: string): string {
  const [margin] = /^[ \t>]*(?:(?:[-+*]|\d+[.)]) +)?/.exec(before)!;
  const newLine = `\n${margin.replace(/[^>\t]/g, " ")}`;
  const startsLine = margin === before;
  if (/^`{3,}.*\n/.test(replacement)) {
    // Code that was indented along with its tag must not be indented twice.
    const rows = replacement.split("\n");
    const indent = newLine.slice(1);
    const isIndented = rows.slice(1, -1).every((row) => !row.trim() || row.startsWith(indent));
    const bare = rows.map((row) => isIndented ? row.replace(new RegExp(`^${indent}`), "") : row);
    const ending = /^[ \t]*(?:\n|$)/.test(after) ? "" : newLine;
    return (startsLine ? "" : newLine) + bare.join(newLine) + ending;
  }
  // An HTML block runs to the next blank line.
  const wouldSwallow = startsLine && /^<[^]*>$/.test(replacement) &&
    /^[ \t]*\n[ \t>]*[^\s<>]/.test(after);
  return replacement.replaceAll("\n", newLine) +
    (wouldSwallow ? newLine.replace(/[ \t]+$/, "") : "");
}

const ARGUMENT =
  /(?:([\w-]+)\s*=\s*)?(?:"((?:\\.|[^"\\])*)"|`([^`]*)`|'([^']*)'|([^\s,][^\s]*?)(?=,?(?:\s|$)|,\w+=))/g;

/** Reads `a "b c" key="value"`, by position and by name. `bare` gives an unquoted word's value. */
export function parseArguments(
  typed: string,
  bare = (word: string): string | undefined => word,
): Map<string, string | undefined> {
  return new Map(
    [...typed.matchAll(ARGUMENT)].map(([, name, double, raw, single, word], position) => [
      name ?? String(position),
      double?.replaceAll('\\"', '"') ?? raw ?? single ?? bare(word!),
    ]),
  );
}
