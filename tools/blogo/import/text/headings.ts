/** Pins the id of each heading that blogo would name otherwise, so that old anchors still work. */
import { slug } from "github-slugger";
import { Parser } from "htmlparser2";
import { marked } from "marked";
import type { Dialect } from "../old/mod.ts";

const HEADING =
  /^([ \t>]*#{1,6}[ \t]+)(.*\S)[ \t]*$|^(?<=^\n|\n[ \t]*\n|(?<![^]))( {0,3})([^\s<>|#-].*)(?=\n(?:=+|-+)[ \t]*$)/gm;
const ATTRIBUTES = /[ \t]*\{:?[ \t]*((?:(?:[#.][^\s{}]+|[\w-]+=(?:"[^"]*"|[^\s{}]+))[ \t]*)+)\}$/;

/** `restore` brings back the code and formulas that `text` has stand-ins for. */
export function pinHeadings(
  text: string,
  { headingId, smartPunctuation }: Dialect,
  restore: (text: string) => string,
): string {
  const oldIds = new Set<string>();
  const defined = text.match(/^ {0,3}\[[^\]^\n]+\]:/gm)?.map((label) => `${label} x`) ?? [];
  return text.replace(HEADING, (whole, hashes, atx, indent, setext) => {
    const typed: string = (atx ?? setext).trimEnd();
    const title = typed.replace(ATTRIBUTES, "").replace(/[ \t]+#+$/, "");
    const html = render(restore(title), defined);
    // What a tag that is still to be converted will show is not known.
    if (html.includes("\0")) return whole;

    const dashed = smartPunctuation ? title.replace(/-{2,3}/g, "–") : title;
    const name = headingId(wordsOf(dashed === title ? html : render(restore(dashed), defined)));
    const own = /(?:^|\s)(?:#|id="?)([^\s"]+)/.exec(ATTRIBUTES.exec(typed)?.[1] ?? "")?.[1];
    let id = own ?? name;
    for (let nth = 1; !own && oldIds.has(id); nth++) id = `${name}-${nth}`;
    oldIds.add(id);

    const words = html.replace(/<[^>]*>|&#?\w+;/g, "").trim().normalize();
    const fresh = slug(/[\p{L}\p{N}]/u.test(words) ? words : "section");
    // A repeat is pinned too, so that the two ways of counting need not agree.
    const isSame = !own && fresh === id;
    if (isSame || !/^[\p{L}\p{N}\p{M}_:.-]+$/u.test(id)) {
      return ATTRIBUTES.test(typed) ? (hashes ?? indent) + title : whole;
    }
    return `${hashes ?? indent}${title} {#${id}}`;
  });
}

function render(title: string, definitions: string[]): string {
  const bare = title.replace(/\[\^[^\]]+\]/g, "");
  const markdown = `# ${bare}\n\n${bare.includes("[") ? definitions.join("\n") : ""}`;
  try {
    return marked.parse(markdown, { async: false }).split("</h1>")[0]!;
  } catch {
    // It is nested too deeply.
    return "\0";
  }
}

function wordsOf(html: string): string {
  let words = "";
  new Parser({ ontext: (text) => words += text }).end(html);
  return words.trim();
}
