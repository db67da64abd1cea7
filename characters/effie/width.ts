import { eastAsianWidth } from "get-east-asian-width";

function charWidth(char: string): number {
  return /[\p{Mn}\p{Cf}]/u.test(char) ? 0 : eastAsianWidth(char.codePointAt(0) ?? 0);
}

/** How many of a terminal's columns the longest line takes. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let [widest, width] = [0, 0];
  for (const char of text) {
    width = char === "\n" ? 0 : width + charWidth(char);
    widest = Math.max(widest, width);
  }
  return widest;
}
