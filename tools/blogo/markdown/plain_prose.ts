/**
 * Most of a blog is prose with a few links, code spans and stars, and lists of such lines. Where
 * that is all, no rule of Markdown can be in doubt, and one pass gives the tokens that marked would
 * need a dozen rules for. Anything else is left to marked. A property test holds the two equal.
 */
import type { Lexer, Token, Tokens } from "marked";

/** What can begin a link, a line break or a character reference in the middle of plain text. */
export const NOT_SO_PLAIN = /:\/\/|www\.| {2}\n|&#|mailto:|xmpp:/;

const TEXT = /(?:[^\\<![\]`*~_@]+|!(?!\[)|(?<=[a-zA-Z\d])_(?=[a-zA-Z\d]))+/y;
const CODE = /`([^`\s\\](?:[^`\n\\]*[^`\s\\])?)`(?!`)/y;
const LABEL = /\[(?!\^)((?:[^\\<[\]`*~@]|`[^\\<[\]`]+`(?!`))+)\]/.source;
const LINK = new RegExp(`${LABEL}\\(([\\w#/.][\\w#/.:?=%+,-]*)\\)`, "y");
const REFERENCE = new RegExp(`${LABEL}(?:\\[[\\w #./:-]*\\])?(?![[(])`, "y");
const EMPHASIS =
  /(?<![^ \n(])(\*\*?|_)([a-zA-Z\d](?:[^\\<![\]`*~_@]*[a-zA-Z\d])?)\1(?![^ \n.,:;?)])/y;

/** `withLinks` is false inside another token. Undefined if the text is not that plain. */
export function plainInline(source: string, lexer: Lexer, withLinks: boolean): Token[] | undefined {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    const token = tokenAt(source, at, lexer, withLinks);
    if (!token) return undefined;
    tokens.push(token);
    at += token.raw.length;
  }
  return tokens;
}

function tokenAt(source: string, at: number, lexer: Lexer, withLinks: boolean): Token | undefined {
  const first = source[at];
  const rule = first === "`"
    ? CODE
    : first === "["
    ? LINK
    : first === "*" || first === "_"
    ? EMPHASIS
    : TEXT;
  rule.lastIndex = at;
  const found = first !== "[" || withLinks ? rule.exec(source) : undefined;
  if (found === null && rule === LINK) return referenceAt(source, at, lexer);
  if (!found) return undefined;

  const raw = found[0];
  if (rule === TEXT) {
    return NOT_SO_PLAIN.test(raw) ? undefined : { type: "text", raw, text: raw, escaped: false };
  }
  if (rule === CODE) return { type: "codespan", raw, text: found[1]! };
  const text = found[rule === LINK ? 1 : 2]!;
  const tokens = plainInline(text, lexer, false);
  if (!tokens) return undefined;
  if (rule === LINK) return { type: "link", raw, href: found[2]!, title: null, text, tokens };
  return { type: found[1] === "**" ? "strong" : "em", raw, text, tokens };
}

function referenceAt(source: string, at: number, lexer: Lexer): Token | undefined {
  REFERENCE.lastIndex = at;
  const [raw, label = ""] = REFERENCE.exec(source) ?? [];
  if (!raw || !plainInline(label, lexer, false)) return undefined;
  const token = lexer.tokenizer.reflink(raw, lexer.tokens.links);
  return token?.type === "link" && token.raw === raw ? token : undefined;
}

const LINE =
  /(?:[a-zA-Z"]|`(?!`)|\[(?!.\])|(?:\*\*?|_)[a-zA-Z])(?:[^\n\t|\]]|\](?!:))*(?<!\s)/.source;

/** A list whose items begin with `marker`, and whose further lines are indented by its width. */
function listOf(marker: string, width: number): { whole: RegExp; gap: RegExp; indent: string } {
  const item = `${marker} ${LINE}(?:\\n {${width}}${LINE})*`;
  return {
    whole: new RegExp(`${item}(?:\\n\\n?${item})*(?=\\n*$|\\n\\n+[a-zA-Z#[])`, "y"),
    gap: new RegExp(`\\n\\n?(?=${marker} )`),
    indent: " ".repeat(width),
  };
}

const LISTS = new Map([["-", listOf("-", 2)], ["*", listOf("\\*", 2)], ["1", listOf("\\d\\.", 3)]]);

/** A list with one paragraph in each item, at the start of `source`. */
export function plainList(source: string, lexer: Lexer): Tokens.List | undefined {
  const kind = LISTS.get(source[0]!);
  if (!kind) return undefined;
  kind.whole.lastIndex = 0;
  const raw = kind.whole.exec(source)?.[0];
  if (!raw) return undefined;
  const [ordered, loose] = [source[0] === "1", raw.includes("\n\n")];
  const items = raw.split(kind.gap).map((typed): Tokens.ListItem => {
    const text = typed.slice(kind.indent.length).replaceAll(`\n${kind.indent}`, "\n");
    const tokens = [{
      type: loose ? "paragraph" : "text",
      raw: text,
      text,
      tokens: lexer.inline(text),
    }];
    return { type: "list_item", raw: typed, task: false, loose, text, tokens };
  });
  return { type: "list", raw, ordered, start: ordered ? 1 : "", loose, items };
}
