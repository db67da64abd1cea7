import { Parser, Renderer, type Token, type Tokens } from "marked";
import { escapeXml } from "../html/mod.ts";
import { alertOf } from "./alerts.ts";
import type { CodeBlocks } from "./code/blocks.ts";
import type { Attributes, HeadingIds } from "./headings.ts";
import type { Formulas } from "./math/formulas.ts";
import type { Heading } from "./toc.ts";

interface Parts {
  code: CodeBlocks;
  formulas?: Formulas;
  /** A preview has none. */
  ids?: HeadingIds;
  htmlIsText?: boolean;
  hasTypography?: boolean;
}

/** marked's renderer, with blogo's code, headings, alerts and tables. One serves one passage. */
export class PostRenderer extends Renderer {
  readonly headings: Heading[] = [];

  constructor(readonly parts: Parts) {
    super();
  }

  override code(token: Tokens.Code): string {
    return this.parts.code.render(token, (plain) => super.code(plain));
  }

  override heading(token: Tokens.Heading & { attributes?: Attributes }): string {
    const { depth, attributes } = token;
    const { ids } = this.parts;
    const html = this.parser.parseInline(token.tokens).trimEnd();
    const rest = `${attributes?.html ?? ""}>${html}</h${depth}>\n`;
    if (!ids) return `<h${depth}${rest}`;
    const label = html.replace(/<sup class="footnote-ref">.*?<\/sup>|<\/?a\b[^>]*>/g, "");
    const id = attributes?.id
      ? ids.chosen(attributes.id, attributes.typed)
      : ids.fromWords(this.#words(this.parts.hasTypography ? asTyped(token.tokens) : label));
    this.headings.push({ depth, id, label });
    return `<h${depth} id="${id}"${rest}`;
  }

  #words(html: string): string {
    const words = html.replace(/<[^>]*>|&#?\w+;/g, "");
    return this.parts.formulas?.restore(words) ?? words;
  }

  override text(token: (Tokens.Text | Tokens.Escape) & { shown?: string }): string {
    return super.text(token.shown === undefined ? token : { ...token, text: token.shown });
  }

  override blockquote(token: Tokens.Blockquote): string {
    const html = this.parser.parse(token.tokens);
    const alert = token.text.trimStart().startsWith("[!") ? alertOf(html) : undefined;
    return alert ?? `<blockquote>\n${html}</blockquote>\n`;
  }

  override html(token: Tokens.HTML | Tokens.Tag): string {
    if (!this.parts.htmlIsText) return token.text;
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

/** Without curly quotes and emoji, which an id must not depend on. */
function asTyped(tokens: Token[]): string {
  const extensions = { renderers: { footnote: () => "" }, childTokens: {} };
  return new Parser({ extensions }).parseInline(tokens);
}
