import { agreeTo } from "../agreement.ts";
import { conclude } from "../outcome.ts";
import { outputFor, printDeletion } from "../output.ts";
import type { DeleteInput } from "./flags.ts";
import { secondsIn, sourceOf, start, wait } from "./operation.ts";
import { referenceOf } from "./reference.ts";

export async function remove(input: DeleteInput): Promise<void> {
  const { scope, id, name, what } = referenceOf(input);
  const output = await outputFor(input, { gcloud: "none" });
  const timeout = secondsIn(input, "timeout");
  if (input.hasFlag("dry-run")) return printDeletion(name);
  const deed = `delete ${what}`;
  agreeTo(deed, input, scope, { gcloudAsks: true });
  const started = await start({ method: "deleteCluster", deed, source: sourceOf(input) }, {
    clusterName: id,
  }, scope);
  const { operation } = started;
  if (input.hasFlag("async")) {
    return conclude(output, `Started to ${deed}: ${operation.name}`, operation);
  }
  conclude(output, `Deleted ${what}.`, await wait(started, "Run the command again.", timeout));
}
