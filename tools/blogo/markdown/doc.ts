import { BadInput, type Problem } from "../../../characters/cassandra.ts";
import { addressesIn, markAddresses } from "../html/mod.ts";
import type { Doc } from "../source/mod.ts";
import { openingOfHtml } from "./opening.ts";
import { type Markup, renderMarkdown } from "./render.ts";
import type { Outline } from "./rendered.ts";
import { templateTagWarnings } from "./template_tags.ts";

/** All that a doc's HTML depends on. The file serves only for messages. */
export interface Job extends Pick<Doc, "file" | "preview" | "body" | "toc" | "markup"> {
  math: boolean;
  smartPunctuation: boolean;
  emoji: boolean;
}

/** Renders a doc's text and its preview, and throws the problems of both together. */
export async function renderDoc(job: Job): Promise<{ outline: Outline; content: string }> {
  const { file, preview, body, math, smartPunctuation, emoji, toc } = job;
  const settings = { math, smartPunctuation, emoji };
  const problems: Problem[] = [];
  const note = (error: unknown): undefined => {
    if (!(error instanceof BadInput)) throw error;
    problems.push(...error.problems);
  };
  const long = job.markup === "html"
    ? asTyped(body.text)
    : await renderMarkdown(body, file, { ...settings, toc, opening: !preview.text }).catch(note);
  const short = preview.text
    ? await renderMarkdown(preview, file, {
      ...settings,
      isPreview: true,
      htmlIsText: preview.isDescription,
      definitions: long?.definitions,
    }).catch(note)
    : undefined;
  if (!long || problems.length > 0) throw new BadInput(problems);

  const shown = short?.html ?? long.opening;
  const outline = {
    preview: shown,
    toc: long.toc,
    links: [...new Set([shown, long.html].flatMap(addressesIn))],
    warnings: [...short?.warnings ?? [], ...long.warnings, ...templateTagWarnings(body, long.html)],
  };
  return { outline, content: long.html };
}

function asTyped(text: string): Markup {
  const html = markAddresses(text);
  return { html, toc: "", opening: openingOfHtml(html), warnings: [] };
}
