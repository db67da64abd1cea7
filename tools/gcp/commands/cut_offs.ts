import { Failure } from "../../../characters/cassandra.ts";
import { whenInterrupted } from "../../../characters/effie/mod.ts";
import { hasStatus, type Scope, scopeFlags, Unreachable } from "../api/connection/mod.ts";

/** The command that shows a job's output. */
export function logsCommand(jobId: string, scope: Scope): string {
  return `ro gcp job logs ${jobId} ${scopeFlags(scope)}`;
}

/**
 * Runs `work`, which starts or follows something that bills. If Ctrl-C or the network cuts it
 * short, `hint` tells the user that it may be going on, so that they neither forget nor repeat it.
 */
export async function mindingCutOffs<T>(hint: string, work: () => Promise<T>): Promise<T> {
  try {
    return await whenInterrupted(() => `Detached. ${hint}`, work);
  } catch (cause) {
    if (!(cause instanceof Unreachable) && !hasStatus(cause, 401, 500, 502, 503, 504)) throw cause;
    throw new Failure(`${cause.message}\n${hint}`, { cause });
  }
}
