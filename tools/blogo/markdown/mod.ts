/** One text to HTML. marked loads only once there is something to render. */
import type { Job, Outcome } from "./workers/job.ts";

export { Rendered } from "./rendered.ts";
export type { Job };

export async function runJobs(jobs: Job[]): Promise<Outcome[]> {
  return jobs.length === 0 ? [] : await (await import("./workers/pool.ts")).runJobs(jobs);
}

/** The formulas in `text` that Temml rejects. */
export async function badFormulas(
  text: string,
): Promise<{ start: number; end: number; why: string }[]> {
  const { Formulas } = await import("./math.ts");
  return (await Formulas.extract({ text, line: 1 }, ""))?.faults() ?? [];
}
