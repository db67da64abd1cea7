import Slugger from "github-slugger";
import { Renderer, type Tokens } from "marked";
import { escapeXml } from "../html/mod.ts";
import { highlight } from "./highlight.ts";
import type { Formulas } from "./math.ts";
import type { Heading } from "./toc.ts";

const OWN_ID = /(?<!\\)\{:? ?#([^\s{}<>"&\\]+) ?\}$/;

/** marked's renderer, with blogo's code, headings and tables. One serves one passage. */
export class PostRenderer extends Renderer {
  readonly headings: Heading[] = [];
  readonly #slugger = new Slugger();

  constructor(
    readonly features: { isPreview?: boolean; htmlIsText?: boolean },
    readonly formulas?: Formulas,
  ) {
    super();
  }

  override code(token: Tokens.Code): string {
    const text = this.formulas?.restore(token.text) ?? token.text;
    const highlighted = highlight({ text, lang: token.lang });
    return super.code({ ...token, text: highlighted ?? text, escaped: highlighted !== undefined });
  }

  override heading(token: Tokens.Heading): string {
    const { depth } = token;
    const typed = this.parser.parseInline(token.tokens);
    const [marker = "", ownId] = (OWN_ID.test(token.text) && OWN_ID.exec(typed)) || [];
    const html = typed.slice(0, typed.length - marker.length).trimEnd();
    if (this.features.isPreview) return `<h${depth}>${html}</h${depth}>\n`;
    const label = html.replace(/<sup class="footnote-ref">.*?<\/sup>|<\/?a\b[^>]*>/g, "");
    const words = label.replace(/<[^>]*>|&#?\w+;/g, "");
    const text = (this.formulas?.restore(words) ?? words).trim().normalize();
    // The ids are GitHub's, so a link that works in a README works here.
    const id = ownId ?? this.#slugger.slug(/[\p{L}\p{N}]/u.test(text) ? text : "section");
    this.#slugger.occurrences[id] ??= 0;
    this.headings.push({ depth, id, label });
    return `<h${depth} id="${id}">${html}</h${depth}>\n`;
  }

  override html(token: Tokens.HTML | Tokens.Tag): string {
    if (!this.features.htmlIsText) return token.text;
    return token.block ? `<p>${escapeXml(token.text)}</p>\n` : escapeXml(token.text);
  }

  /** An image's description is plain text, with no room for a footnote's link. */
  override image(token: Tokens.Image): string {
    return super.image({
      ...token,
      tokens: token.tokens.filter(({ type }) => type !== "footnote"),
    });
  }

  override checkbox(token: Tokens.Checkbox): string {
    return super.checkbox(token).replace(">", ` aria-label="${token.checked ? "Done" : "To do"}">`);
  }

  /** A wide table scrolls in its box, which a keyboard must be able to reach. */
  override table(token: Tokens.Table): string {
    return `<div class="table-box" tabindex="0">\n${super.table(token)}</div>\n`;
  }
}
