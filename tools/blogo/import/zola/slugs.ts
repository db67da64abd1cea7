import anyAscii from "any-ascii";

/** One of the `slugify` settings: "on", "safe" or "off". */
export type Strategy = string | undefined;

export function slugifyPath(text: string, strategy: Strategy): string {
  if (strategy === "safe") return text.replace(/[ .]+$/, "").replace(/[<>:"/\\|?*]/g, "");
  return strategy === "off" ? text : slugify(text);
}

export function slugifyAnchor(text: string, strategy: Strategy): string {
  return strategy === "safe" || strategy === "off" ? text.replace(/[ \t]/g, "_") : slugify(text);
}

/** Zola spells every script in ASCII, and makes a word of each Chinese character. */
function slugify(text: string): string {
  const ascii = anyAscii(text.replace(/\p{Script=Han}/gu, "$& "));
  return ascii.toLowerCase().match(/[a-z\d]+/g)?.join("-") ?? "";
}
