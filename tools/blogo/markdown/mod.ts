/** One text to HTML. marked loads only once there is something to render. */
import type { Job, Outcome } from "./workers/job.ts";

export { Rendered } from "./rendered.ts";
export type { Job };

export async function runJobs(jobs: Job[]): Promise<Outcome[]> {
  return jobs.length === 0 ? [] : await (await import("./workers/pool.ts")).runJobs(jobs);
}
