import assert from "node:assert/strict";
import { renderMarkdown } from "../../tools/blogo/markdown/render.ts";

/** Renders a text that starts at line 1, with its addresses as they were typed. */
export async function markup(text, features = {}) {
  const { html, opening, warnings } = await renderMarkdown({ text, line: 1 }, "f.md", features);
  return {
    html: html.replaceAll("\0", "").trim(),
    opening: opening.replaceAll("\0", "").trim(),
    warnings: warnings.map(({ line, message }) => `${line}: ${message}`),
  };
}

export async function htmlOf(text, features) {
  return (await markup(text, features)).html;
}

export function wordsOf(html) {
  return html.replace(/<[^>]*>/g, "").replace(/\s+/g, " ").trim();
}

export function fence(info, code) {
  return `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
}

/** Checks that the warnings start like this, in this order. */
export function assertWarnings(warnings, ...starts) {
  assert.deepEqual(warnings.map((text, index) => text.slice(0, starts[index]?.length)), starts);
}
