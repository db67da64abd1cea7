/** One text to HTML. marked loads only once there is something to render. */
import type { Fault } from "./math/formulas.ts";
import type { Job, Outcome } from "./workers/job.ts";

export { Rendered } from "./rendered.ts";
export type { Job };

export async function runJobs(jobs: Job[]): Promise<Outcome[]> {
  return jobs.length === 0 ? [] : await (await import("./workers/pool.ts")).runJobs(jobs);
}

/** The formulas in `text` that would fail a build, in the order of the text. */
export async function badFormulas(text: string): Promise<Fault[]> {
  return await (await import("./render.ts")).faultsIn(text);
}
