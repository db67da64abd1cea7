import type { Tokens } from "marked";
import { escapeXml } from "../../html/mod.ts";
import type { Drawing } from "../diagrams/mod.ts";
import { highlight, loadLanguages } from "../highlight.ts";
import type { Formulas } from "../math/formulas.ts";
import type { Warnings } from "../warnings.ts";
import { type Info, parseInfo } from "./info.ts";
import { markLines } from "./marked_lines.ts";

/** The code blocks of one passage, among them those that are formulas or diagrams. */
export class CodeBlocks {
  /** A block that is also in the preview is drawn, and warned about, once. */
  readonly #rendered = new Map<Tokens.Code, string>();
  #draw?: (source: string) => Drawing;

  constructor(readonly warnings: Warnings, readonly formulas?: Formulas) {}

  /** Loads what the blocks need, so that {@link render} need not wait. */
  async load(blocks: Tokens.Code[]): Promise<void> {
    await loadLanguages(blocks.map(({ text, lang }) => ({ text: this.#restore(text), lang })));
    if (blocks.some(({ lang = "" }) => /^mermaid$/i.test(parseInfo(lang).language))) {
      this.#draw = (await import("../diagrams/mod.ts")).drawDiagram;
    }
  }

  /** `plain` is marked's own way. */
  render(token: Tokens.Code, plain: (token: Tokens.Code) => string): string {
    const known = this.#rendered.get(token);
    if (known !== undefined) return known;
    const text = this.#restore(token.text);
    const info = parseInfo(this.#restore(token.lang ?? ""));
    const highlighted = highlight({ text, lang: token.lang });
    const escaped = highlighted !== undefined;
    let html = plain({ ...token, lang: info.language, text: highlighted ?? text, escaped });
    if (info.marked.length > 0) html = this.#mark(html, token, info);

    const language = info.language.toLowerCase();
    if (language === "math" && this.formulas) {
      const offset = this.#offsetOf(token);
      html = `${
        this.formulas.add({ typed: text, offset, tex: text, isBlock: true, fallback: html })
      }\n`;
    } else if (language === "mermaid" && this.#draw) {
      const [drawing, offset] = [this.#draw(text), this.#offsetOf(token)];
      if ("html" in drawing) [html, info.title] = [drawing.html, info.title ?? drawing.title];
      else this.warnings.at(offset, `This diagram stays code: ${drawing.why}.`);
    }
    if (info.title) {
      const caption = `<figcaption>${escapeXml(info.title)}</figcaption>`;
      html = `<figure class="titled">\n${caption}\n${html}</figure>\n`;
    }
    this.#rendered.set(token, html);
    return html;
  }

  #mark(html: string, token: Tokens.Code, { marked }: Info): string {
    const count = token.text.split("\n").length;
    const offset = this.#offsetOf(token);
    if (marked.some(([from, to]) => from < 1 || from > to || to > count)) {
      const message = `This block has lines 1 to ${count}, and marks others. Correct the numbers.`;
      this.warnings.at(offset, message);
    }
    return html.replace(
      /(?<=^<pre><code[^>]*>)[^]*(?=<\/code>)/,
      (code) => markLines(code, marked),
    );
  }

  #offsetOf({ raw }: Tokens.Code): number {
    return this.warnings.find(`${this.#restore(raw).trimStart().split("\n", 1)[0]}\n`);
  }

  #restore(text: string): string {
    return this.formulas?.restore(text) ?? text;
  }
}
