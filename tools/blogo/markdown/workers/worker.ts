import { type Job, runBatch } from "./job.ts";

// Deno's worker types cannot be loaded beside those of the main thread.
const scope = self as unknown as Worker;

scope.onmessage = async (
  { data: { start, jobs } }: MessageEvent<{ start: number; jobs: Job[] }>,
) => {
  scope.postMessage({ start, outcomes: await runBatch(jobs) });
};
