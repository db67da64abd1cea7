import { Failure } from "../../../../characters/cassandra.ts";
import { note } from "../../../../characters/effie/mod.ts";
import type { Scope } from "../../api/connection/mod.ts";
import type { Dataproc, Job } from "../../api/dataproc/mod.ts";
import { logsCommand, mindingCutOffs } from "../cut_offs.ts";
import type { Output } from "../output.ts";
import { type Outlet, outletBeside, type Run, stream } from "./stream.ts";

export function hasEnded(job: Job): boolean {
  return ["DONE", "ERROR", "CANCELLED"].includes(job.status?.state ?? "");
}

export function cutOffHint(jobId: string, scope: Scope): string {
  return `Job ${jobId} may be running. Return to it with "${logsCommand(jobId, scope)} --follow".`;
}

/** Streams a job's output until it ends, and fails unless it ends well. */
export async function followJob(dataproc: Dataproc, jobId: string, outlet: Outlet): Promise<Job> {
  const { connection } = dataproc;
  const run: Run<Job> = {
    title: `Job ${jobId}`,
    fetch: () => dataproc.job(jobId),
    hasEnded,
    outputOf: (job) => job.driverOutputResourceUri,
  };
  const job = await mindingCutOffs(
    cutOffHint(jobId, connection.scope),
    () => stream(connection, run, outlet),
  );
  const { state, details } = job.status ?? {};
  if (state !== "DONE") {
    const outcome = state === "CANCELLED" ? "was cancelled" : "failed";
    throw new Failure(`Job ${jobId} ${outcome}${details ? `: ${details}` : "."}`);
  }
  note(`Job ${jobId} is done.`);
  return job;
}

/** Follows a job, and then prints it if a format is chosen. */
export async function awaitJob(dataproc: Dataproc, jobId: string, output: Output): Promise<void> {
  const job = await followJob(dataproc, jobId, outletBeside(output));
  if (output.isChosen) output.resource(job);
}
