/** Writes each page as a Markdown file that is sure to build. */
import { splitLines } from "../../../../characters/linus/mod.ts";
import { runJobs } from "../../markdown/mod.ts";
import { instantOf, type OldPage } from "../old/mod.ts";
import { codeBlock, type Converted, convertText } from "../text/mod.ts";
import type { Draft } from "./draft.ts";
import { frontMatter } from "./front_matter.ts";
import type { Destinations } from "./links.ts";
import type { Placed } from "./placement.ts";

export async function addDocument(
  placed: Placed,
  destinations: Destinations,
  permalink: string | undefined,
  draft: Draft,
): Promise<void> {
  const { page, file } = placed;
  const { site } = destinations;
  const convert = (text: string, as: OldPage): Promise<Converted> =>
    convertText(text, as, destinations.around(placed));

  let body = await convert(page.body + listOfChildren(page, destinations), page);
  // A description was plain text, and needs no converting. Only one of the two is shown.
  const summary = page.summary && !page.description
    ? await convert(page.summary, { ...page, isHtml: false, math: undefined })
    : undefined;
  let settled = { description: page.description, summary: summary?.text ?? page.summary };

  const math = body.hasMath;
  if (await faultIn(settled.description ?? settled.summary ?? "", math)) {
    const [description, summary] = [settled.description, settled.summary].map(asPlainText);
    settled = { description, summary };
  }
  const fault = !page.isHtml && await faultIn(body.text, math);
  if (fault) {
    const todos = [{ line: 1, message: `The text is shown as code for now. ${fault}` }];
    body = { text: codeBlock(page.body, "markdown"), hasMath: false, hasToc: false, todos };
  }

  const header = frontMatter(
    placed,
    { ...settled, math: body.hasMath, toc: body.hasToc },
    site,
    permalink,
  );
  draft.files.set(file, { text: `${header}\n${body.text}\n` });
  for (const message of page.todos) draft.todo(file, message);
  const rows = splitLines(header);
  for (const { line, message } of body.todos) draft.todo(file, message, rows.length + 1 + line);
  for (const { message } of summary?.todos ?? []) {
    draft.todo(file, message, rows.findIndex((row) => row.startsWith("summary:")) + 1);
  }
  if (
    site.showsFuture && page.kind === "post" && !page.draft && page.date &&
    instantOf(page.date) > Date.now()
  ) {
    draft.todo(file, "Its date is in the future, so blogo holds it back. Build with --future.", 3);
  }
}

/** Why blogo would refuse this Markdown. */
async function faultIn(text: string, math: boolean): Promise<string | undefined> {
  const [preview, body] = [{ text: "", line: 1 }, { text, line: 1 }];
  const [outcome] = await runJobs([{
    file: "",
    preview,
    body,
    math,
    toc: false,
    smartPunctuation: false,
    emoji: false,
    markup: "markdown",
  }]);
  return Array.isArray(outcome) ? outcome[0]?.message : undefined;
}

function asPlainText(text: string | undefined): string | undefined {
  return text?.replace(/\s+/g, " ").replace(
    /[\\$*_[\]<>`~+#{-]|(?<=\d)[.)](?= )/g,
    (char) => `&#${char.charCodeAt(0)};`,
  );
}

function listOfChildren({ children = [], isHtml }: OldPage, destinations: Destinations): string {
  const weight = ({ data }: OldPage): number => Number(data.weight) || 0;
  const items = children.toSorted((a, b) => weight(a) - weight(b)).map(({ title, source }) => {
    const words = title.replace(/[\\$*_[\]<>`~{&]/g, (char) => `&#${char.charCodeAt(0)};`);
    const address = destinations.addressOf(source);
    return isHtml ? `<p><a href="${address}">${words}</a></p>` : `- [${words}](${address})`;
  });
  return items.length > 0 ? `\n\n${items.join("\n")}` : "";
}
