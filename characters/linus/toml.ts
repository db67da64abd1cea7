import { parse, TomlError } from "smol-toml";
import { BadInput } from "../cassandra.ts";
import { lineAt } from "./text.ts";

const STRING_OR_COMMENT = /"""(?:\\[^]|[^\\])*?"""|'{3}[^]*?'{3}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*/;
const BARE_DATE =
  /(?<=[=,[][ \t]{0,40})(?<date>\d{4}-\d\d?-\d\d?(?:[ T]\d[\d:.]*(?: ?(?:Z|[-+][\d:]+))?)?)(?![\w-]|\s*=)/;
const KEY = /^[ \t]*\[*[ \t]*["']?(?<key>[\w-]+)["']?[ \t]*[=.\]]/;

export interface TomlFile {
  /** Dates are text as typed, since a Date forgets its zone and makes March of February 30th. */
  value: Record<string, unknown>;
  /** The line of a top key or table, or else 1. */
  lineOf(key: string): number;
}

export function parseToml(text: string, file: string): TomlFile {
  const quoted = text.replace(
    new RegExp(`${STRING_OR_COMMENT.source}|${BARE_DATE.source}`, "gi"),
    (found, date) => date ? `"${date}"` : found,
  );
  const offsets = new Map<string, number>();
  const keys = new RegExp(`${KEY.source}|${STRING_OR_COMMENT.source}`, "gm");
  for (const { groups, index } of text.matchAll(keys)) {
    if (groups?.key && !offsets.has(groups.key)) offsets.set(groups.key, index);
  }
  try {
    const value = parse(quoted, { maxDepth: 64, integersAsBigInt: "asNeeded" });
    return {
      // JSON has no big integers, and what is read here ends up in caches.
      value: JSON.parse(
        JSON.stringify(value, (_, one) => typeof one === "bigint" ? `${one}` : one),
      ),
      lineOf: (key) => lineAt(text, offsets.get(key) ?? 0),
    };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const why = error.message.split("\n")[0]!.replace("Invalid TOML document: ", "");
    const message = /^[^"']*\u00a0/.test(text.split("\n")[error.line - 1] ?? "")
      ? "TOML needs plain spaces, and this line has a no-break space. Retype it."
      : `This is not TOML: ${why}. Write key = "text", in straight quotes.`;
    throw new BadInput([{ file, line: error.line, message }]);
  }
}
