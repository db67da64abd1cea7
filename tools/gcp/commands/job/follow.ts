import { explain, Failure } from "../../../../characters/cassandra.ts";
import {
  formatSeconds,
  note,
  OutputClosed,
  withProgress,
} from "../../../../characters/effie/mod.ts";
import { warn } from "../../../../characters/weems.ts";
import { hasStatus, isTransient, patiently, poll, type Scope } from "../../api/connection/mod.ts";
import type { Dataproc, Job } from "../../api/dataproc/mod.ts";
import { logsCommand, mindingCutOffs } from "../cut_offs.ts";
import { DriverOutput } from "./driver_output.ts";

/** The last of the output can reach the bucket a little after the job has ended. */
const GRACE_MS = 10_000;

export function hasEnded(job: Job): boolean {
  return ["DONE", "ERROR", "CANCELLED"].includes(job.status?.state ?? "");
}

export function cutOffHint(jobId: string, scope: Scope): string {
  return `Job ${jobId} may be running. Return to it with "${logsCommand(jobId, scope)} --follow".`;
}

/** Someone who wants the result still waits for it when nobody reads the output any more. */
type Purpose = "for its result" | "for its output";

/** Streams a job's output until it ends, and fails unless it ends well. */
export async function followJob(
  dataproc: Dataproc,
  jobId: string,
  purpose: Purpose,
): Promise<void> {
  const hint = cutOffHint(jobId, dataproc.connection.scope);
  const { status } = await mindingCutOffs(hint, () => stream(dataproc, jobId, purpose));
  if (status?.state === "DONE") return note(`Job ${jobId} is done.`);
  const outcome = status?.state === "CANCELLED" ? "was cancelled" : "failed";
  throw new Failure(`Job ${jobId} ${outcome}${status?.details ? `: ${status.details}` : "."}`);
}

async function stream(dataproc: Dataproc, jobId: string, purpose: Purpose): Promise<Job> {
  const look = (): Promise<Job> => patiently(() => dataproc.job(jobId));
  // Progress would break into the output's lines, so it shows only until there is output.
  let job = await withProgress(
    (seconds) => `Waiting for the driver, ${formatSeconds(seconds)}`,
    () =>
      poll(async () => {
        const latest = await look();
        return latest.driverOutputResourceUri || hasEnded(latest) ? latest : undefined;
      }),
  );

  let output: DriverOutput | undefined;
  let mayRead = true;
  let failing = false;
  // The job's state alone decides the outcome, so trouble with its output only warns.
  async function catchUp(): Promise<void> {
    if (!mayRead) return;
    try {
      await output?.catchUp();
      failing = false;
    } catch (error) {
      if (error instanceof OutputClosed) {
        if (purpose === "for its output") throw error;
      } else if (!failing) warn(`Waiting without the job's output. ${explain(error)}`);
      failing = true;
      // After an outage, or a part that was rewritten under the read, the output goes on.
      mayRead = isTransient(error) || hasStatus(error, 404, 416);
    }
  }

  let giveUpAt = Infinity;
  await poll(async () => {
    const uri = job.driverOutputResourceUri;
    if (uri && uri !== output?.uri) {
      await catchUp();
      if (output) note("The driver has restarted.");
      output = new DriverOutput(dataproc.connection, uri);
    }
    await catchUp();
    if (!hasEnded(job)) job = await look();
    else if (!output || output.ended || !mayRead || Date.now() > giveUpAt) return job;
    else giveUpAt = Math.min(giveUpAt, Date.now() + GRACE_MS);
  });
  if (output && !output.found && !failing) warn(`Job ${jobId} left no output at ${output.uri}.`);
  return job;
}
