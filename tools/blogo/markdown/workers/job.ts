import { BadInput, type Problem } from "../../../../characters/cassandra.ts";
import type { Passage } from "../../source/mod.ts";
import { renderMarkdown } from "../render.ts";
import { Rendered } from "../rendered.ts";

/** All that a doc's HTML depends on. The file and the lines serve only for messages. */
export interface Job {
  file: string;
  preview: Passage;
  body: Passage;
  math: boolean;
  toc: boolean;
}

/** The packed HTML, or what is wrong. */
export type Outcome = Uint8Array<ArrayBuffer> | Problem[];

export async function runBatch(jobs: Job[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const job of jobs) outcomes.push(await runJob(job));
  return outcomes;
}

async function runJob({ file, preview, body, math, toc }: Job): Promise<Outcome> {
  const problems: Problem[] = [];
  const note = (error: unknown): undefined => {
    if (!(error instanceof BadInput)) throw error;
    problems.push(...error.problems);
  };
  const short = await renderMarkdown(preview, file, { math, toc: false, headingIds: false }).catch(
    note,
  );
  const long = await renderMarkdown(body, file, { math, toc, headingIds: true }).catch(note);
  return short && long ? Rendered.pack(short.html, long.toc, long.html) : problems;
}
