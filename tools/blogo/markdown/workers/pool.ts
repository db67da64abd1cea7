import { Logger } from "../../../../characters/weems.ts";
import { runBesideHighlighter } from "./beside_highlighter.ts";
import { type Job, type Outcome, runBatch } from "./job.ts";

const log = new Logger("blogo");

/** A worker has to start and warm up, which less Markdown than this does not repay. */
const CHARACTERS_PER_THREAD = 4_000_000;
const CHARACTERS_FOR_HIGHLIGHTER = 1_000_000;
const MOST_THREADS = 8;
const BATCH_SIZE = 24;
/** The main thread hands out work only between its own batches, so workers hold some in reserve. */
const BATCHES_AHEAD = 3;

/** Runs the jobs on this thread and on as many workers as their size repays. */
export async function runJobs(jobs: Job[]): Promise<Outcome[]> {
  const size = jobs.reduce((sum, { body }) => sum + body.text.length, 0);
  const threads = Math.min(
    MOST_THREADS,
    navigator.hardwareConcurrency,
    Math.floor(size / CHARACTERS_PER_THREAD),
  );
  if (threads < 2) {
    const hasSpareCore = navigator.hardwareConcurrency > 1 && size >= CHARACTERS_FOR_HIGHLIGHTER;
    return await (hasSpareCore ? runBesideHighlighter : runBatch)(jobs);
  }
  log.info(`Rendering on ${threads} threads.`);

  const results: Outcome[] = [];
  let next = 0;
  function take(): { start: number; jobs: Job[] } | undefined {
    const start = next;
    next += BATCH_SIZE;
    return start < jobs.length ? { start, jobs: jobs.slice(start, next) } : undefined;
  }
  const keep = (start: number, outcomes: Outcome[]): void =>
    outcomes.forEach((outcome, index) => results[start + index] = outcome);

  async function onWorker(): Promise<void> {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const { promise, resolve, reject } = Promise.withResolvers<void>();
    let pending = 0;
    function feed(): void {
      for (let batch; pending < BATCHES_AHEAD && (batch = take()); pending++) {
        worker.postMessage(batch);
      }
      if (pending === 0) resolve();
    }
    worker.onerror = (event) => reject(new Error(event.message));
    worker.onmessage = ({ data }) => {
      keep(data.start, data.outcomes);
      pending--;
      feed();
    };
    feed();
    await promise.finally(() => worker.terminate());
  }

  async function onThisThread(): Promise<void> {
    for (let batch; (batch = take());) {
      keep(batch.start, await runBatch(batch.jobs));
      // A timer, since setImmediate lets few of the workers' messages through.
      await new Promise((resolve) => setTimeout(resolve));
    }
  }

  await Promise.all([...Array.from({ length: threads - 1 }, onWorker), onThisThread()]);
  return results;
}
