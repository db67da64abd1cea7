import { confirm, print } from "../../../../characters/effie/mod.ts";
import { describeScope } from "../../api/connection/mod.ts";
import { clusterNameFault, newRequestId } from "../../api/dataproc/mod.ts";
import { refuseFaults } from "../../values/mod.ts";
import { printDeletion } from "../output.ts";
import { regionScope } from "../scope.ts";
import type { DeleteInput } from "./flags.ts";
import { nameOf } from "./name.ts";
import { start, wait } from "./operation.ts";

export async function remove(input: DeleteInput): Promise<void> {
  const clusterName = nameOf(input);
  refuseFaults([clusterNameFault(clusterName)]);
  const scope = regionScope(input);
  if (input.hasFlag("dry-run")) {
    return printDeletion(
      `projects/${scope.project}/regions/${scope.region}/clusters/${clusterName}`,
    );
  }
  const what = `cluster ${clusterName} in ${describeScope(scope)}`;
  confirm(`delete ${what}`, input.hasFlag("yes"));
  const started = await start(
    "deleteCluster",
    { clusterName, requestId: newRequestId() },
    scope,
    `delete ${what}`,
  );
  if (input.hasFlag("async")) return print(`Started to delete ${what}: ${started.name}`);
  await wait(started, "Run the command again.");
  print(`Deleted ${what}.`);
}
