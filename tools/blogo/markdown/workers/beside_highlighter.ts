import { adoptHighlights, type Block } from "../highlight.ts";
import { type Job, type Outcome, runBatch } from "./job.ts";

/** Any block that this misses is simply highlighted on this thread. */
const PLAIN_FENCE = /^```([^\n`]+)\n([^]*?)\n```$/gm;

/**
 * Runs the jobs on this thread while a worker highlights their code. For a mid-sized blog this beats
 * sharing out the posts, because neither thread has to warm up the other's library.
 */
export async function runBesideHighlighter(jobs: Job[]): Promise<Outcome[]> {
  const blocksOf = ({ body }: Job): Block[] =>
    [...body.text.matchAll(PLAIN_FENCE)].map(([, lang, text]) => ({ lang, text: text! }));
  const blocks = jobs.map(blocksOf);
  const worker = new Worker(new URL("./highlight_worker.ts", import.meta.url), { type: "module" });
  const highlights = new Promise<Map<string, string>>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  }).finally(() => worker.terminate());
  worker.postMessage(blocks.flat());

  const prose = await runBatch(jobs.filter((_, index) => blocks[index]!.length === 0));
  adoptHighlights(await highlights);
  const withCode = await runBatch(jobs.filter((_, index) => blocks[index]!.length > 0));
  return blocks.map(({ length }) => (length > 0 ? withCode : prose).shift()!);
}
