import { type Batch, runJobs } from "./job.ts";

// Deno's worker types cannot be loaded beside those of the main thread.
const scope = self as unknown as Worker;

/** While one batch waits for a library to load, the next must stay free for other threads. */
let turn = Promise.resolve();

scope.onmessage = ({ data: { number, jobs, taken } }: MessageEvent<Batch>) => {
  turn = turn.then(async () => {
    if (Atomics.exchange(taken, 0, 1) === 1) return;
    const outcomes = await runJobs(jobs);
    const buffers = outcomes.flatMap((outcome) =>
      "content" in outcome ? [outcome.content.buffer] : []
    );
    scope.postMessage({ number, outcomes }, buffers);
  });
};
