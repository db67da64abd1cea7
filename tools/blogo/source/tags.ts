import { colord, extend, type Plugin } from "colord";
import a11y from "colord/plugins/a11y";
import names from "colord/plugins/names";

// The plugins' declarations describe their CommonJS build, which wraps them in `default`.
extend([names, a11y] as unknown as Plugin[]);

export interface Tag {
  name: string;
  /** A CSS colour, as typed. */
  color?: string;
}

/** Reads `old:lightcoral dev`. A colour that is no CSS colour is dropped, with a warning. */
export function parseTags(line: string, warn: (message: string) => void): Tag[] {
  const words = line.match(/(?:[^\s,(]|\([^()]*\)|\()+/g) ?? [];
  return words.map((word) => {
    // A double colon belongs to the name, as in std::vec.
    const [, name = word, color] = /^(.*[^:]):([^:]*)$/.exec(word) ?? [];
    if (!color) return { name };
    // Scala:2.12 names a version.
    if (/^\d/.test(color)) return { name: word };
    if (colord(color).isValid()) return { name, color };
    warn(
      `"${color}" is not a CSS colour, so the tag "${name}" has none. Try lightcoral or #f08080.`,
    );
    return { name };
  });
}

/** Black or white, whichever reads better on `background`. A translucent one shows the page. */
export function textColorOn(background: string): string {
  const color = colord(background);
  if (color.alpha() < 0.6) return "inherit";
  return color.contrast("#000") >= color.contrast("#fff") ? "#000" : "#fff";
}
