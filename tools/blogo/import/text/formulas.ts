/** Brings formulas into blogo's notation, and keeps what was none from becoming one. */

import type { MathRules } from "../old/mod.ts";
import type { Shelf } from "./shelf.ts";

const WITHIN_PARAGRAPH = String.raw`(?:[^\n]|\n(?![ \t>]*\n))`;
const SCANNER = new RegExp(
  [
    String.raw`\]\([^\s)]*|https?:\/\/[^\s<>$]+|<[a-z][\w-]*\s[^<>$]*>`,
    // Only a block may hold a blank line.
    String
      .raw`(?=\$\$)(?:(?<=^[ \t>]*)|(?=\$\$${WITHIN_PARAGRAPH}+?\$\$))\$\$(?<double>(?:\\[^]|[^\\]){1,8000}?)\$\$`,
    String.raw`\\\\(?<doubled>\(${WITHIN_PARAGRAPH}+?\\\\\)|\[${WITHIN_PARAGRAPH}+?\\\\\])`,
    String.raw`\\(?<bracketed>\(${WITHIN_PARAGRAPH}+?\\\)|\[${WITHIN_PARAGRAPH}+?\\\])`,
    String
      .raw`^(?<environment>\\begin\{(?<name>(?:equation|align|gather)\*?)\}[^]+?\\end\{\k<name>\})`,
    String.raw`\$(?<single>(?!\s)(?:\\.|(?![$\\])${WITHIN_PARAGRAPH})+(?<!\s))\$(?!\d)`,
    String.raw`\\.|\$`,
  ].join("|"),
  "gm",
);

/** Sets each formula aside as blogo types it. Gives undefined if there is none. */
export function shelveFormulas(text: string, rules: MathRules, shelf: Shelf): string | undefined {
  let found = false;
  const put = (open: string, tex: string, close: string): string => {
    found = true;
    return shelf.put(open + shelf.restore(tex).replace(/\n(?:[ \t>]*\n)+/g, "\n") + close);
  };
  const asRead = (tex: string): string => rules.verbatim ? tex : withoutMarkdownEscapes(tex);

  const shelved = text.replace(SCANNER, (typed: string, ...rest) => {
    const { double, doubled, bracketed, environment, single } = rest.at(-1);
    const offset: number = rest.at(-3);
    if (double?.trim()) {
      if (!rules.inlineDoubles) return put("$$", asRead(double), "$$");
      const after = text.slice(offset + typed.length, offset + typed.length + 100);
      const standsAlone = /(?:^|\n)[ \t>]*$/.test(text.slice(Math.max(0, offset - 100), offset)) &&
        /^[ \t]*(?:\n|$)/.test(after);
      // kramdown wants blank lines around a block, but MathJax shows an environment as one anyway.
      const isBlock = standsAlone &&
        (/\n|\\begin/.test(double) || /^[ \t]*(?:\n[ \t>]*)?(?:\n|$)/.test(after));
      if (isBlock || /\\(?:tag|begin\{(?:equation|align|gather)\*?\})/.test(double)) {
        return put("$$", double, "$$");
      }
      const tex = double.trim().replace(/(?<!\\)\\$/, "");
      return /[$`\0]/.test(tex) || /^[\d$]/.test(after)
        ? put("\\(", tex, "\\)")
        : put("$", tex, "$");
    }
    if (doubled) return put("\\", asRead(doubled.slice(0, -3)), doubled.slice(-2));
    if (environment) return put("$$", asRead(environment), "$$");
    if (bracketed) {
      // To Markdown these are escapes, as in \[1\]. Inside HTML they reached the browser.
      const isTex = rules.verbatim || /\\[a-z]{2}|[_^]\{|^\(.\\\)$|\w[_^]\w\b/i.test(bracketed);
      return isTex ? put("\\", bracketed, "") : typed.replace(/\\[([$]|\$/g, harmless);
    }
    if (single && rules.dollars && !single.includes("\0")) return put("$", asRead(single), "$");
    return single || /^(?:\$|\\[([]$)/.test(typed) ? typed.replace(/\\.|\$/g, harmless) : typed;
  });
  return found ? shelved : undefined;
}

/** The same character, typed so that it opens no formula. */
function harmless(typed: string): string {
  return { "$": "\\$", "\\(": "(", "\\[": "&#91;" }[typed] ?? typed;
}

/** Undoes what was only typed to get TeX past Markdown. `\{` and `\\` are left, as meant. */
function withoutMarkdownEscapes(tex: string): string {
  return tex.replace(
    /(\\{3,4}(?=\s|$))|\\(\\[{}|,;!%#]|[_*])|\\./g,
    (typed, lineBreak, meant) => lineBreak ? "\\\\" : meant ?? typed,
  );
}
