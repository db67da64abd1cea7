import { type Scope, scopeFlags } from "../connection/mod.ts";

/** The command that shows a job's output. */
export function logsCommand(jobId: string, scope: Scope): string {
  return `ro gcp job logs ${jobId} ${scopeFlags(scope)}`;
}
