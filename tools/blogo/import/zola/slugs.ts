import { emojiToName } from "gemoji";
// @ts-types="@types/unidecode"
import unidecode from "unidecode";

/** Where Zola's table is known to differ from these libraries. */
const OWN_NAMES: Record<string, string> = { "・": "", "🛠": "tools" };

/** One of the `slugify` settings: "on", "safe" or "off". */
type Strategy = string | undefined;

export function slugifyPath(text: string, strategy: Strategy): string {
  if (strategy === "safe") return text.replace(/[ .]+$/, "").replace(/[<>:"/\\|?*]/g, "");
  return strategy === "off" ? text : slugify(text);
}

export function slugifyAnchor(text: string, strategy: Strategy): string {
  return strategy === "safe" || strategy === "off" ? text.replace(/[ \t]/g, "_") : slugify(text);
}

/** Zola spells every script in ASCII by Unidecode's tables, and an emoji by its name. */
function slugify(text: string): string {
  const named = text.replace(
    /(?![©®™])\p{Extended_Pictographic}|・/gu,
    (sign) => `${OWN_NAMES[sign] ?? emojiToName[sign] ?? emojiToName[`${sign}\ufe0f`] ?? ""} `,
  );
  return unidecode(named).toLowerCase().match(/[a-z\d]+/g)?.join("-") ?? "";
}
