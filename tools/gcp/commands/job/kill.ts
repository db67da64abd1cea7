import { confirm, print, printJson, withProgress } from "../../../../characters/effie/mod.ts";
import { connect, describeScope, patiently, poll } from "../../api/connection/mod.ts";
import { Dataproc } from "../../api/dataproc/mod.ts";
import { regionScope } from "../scope.ts";
import type { KillInput } from "./flags.ts";
import { hasEnded } from "./follow.ts";
import { idOf } from "./id.ts";

export async function kill(input: KillInput): Promise<void> {
  const jobId = idOf(input);
  const scope = regionScope(input);
  if (input.hasFlag("dry-run")) {
    return printJson({ projectId: scope.project, region: scope.region, jobId });
  }
  const what = `job ${jobId} in ${describeScope(scope)}`;
  // Nothing is deleted, so a script need not say --yes.
  confirm(`cancel ${what}`, input.hasFlag("yes") || !Deno.stdin.isTerminal());
  await connect(scope, async (connection) => {
    const dataproc = new Dataproc(connection);
    await dataproc.change("cancelJob", { jobId });
    if (input.hasFlag("async")) return print(`Asked to cancel ${what}.`);
    const state = await withProgress(() => "Cancelling", () =>
      poll(async () => {
        const job = await patiently(() => dataproc.job(jobId));
        return hasEnded(job) ? job.status?.state : undefined;
      }));
    print(state === "CANCELLED" ? `Cancelled ${what}.` : `Too late: ${what} ended as ${state}.`);
  });
}
