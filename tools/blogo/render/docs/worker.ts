import { type Job, type Outcome, runBatch } from "./job.ts";

// Deno's worker types cannot be loaded beside those of the main thread.
const scope = self as unknown as {
  onmessage: (event: MessageEvent<{ start: number; jobs: Job[] }>) => void;
  postMessage(message: { start: number; outcomes: Outcome[] }): void;
};

scope.onmessage = async ({ data: { start, jobs } }) => {
  scope.postMessage({ start, outcomes: await runBatch(jobs) });
};
