import { note, printJson } from "../../../../characters/effie/mod.ts";
import { connect } from "../../api/connection/mod.ts";
import { changeTemplate, idFault } from "../../api/dataproc/mod.ts";
import { checkTemplate } from "../../checks/mod.ts";
import { MANAGED_CLUSTER_FLAGS } from "../../cluster/flags/mod.ts";
import { enforce } from "../checking.ts";
import { report } from "../outcome.ts";
import { outputFor } from "../output.ts";
import { type Kind, regional } from "../regional_name.ts";
import { givenIn } from "../table_options.ts";
import type { ManagedInput } from "./create_flags.ts";
import { plainDescription } from "./reading.ts";

const TEMPLATE: Kind = {
  collection: "workflowTemplates",
  noun: "template",
  idFault: (id) => idFault("template", id),
};

export async function setManagedCluster(input: ManagedInput): Promise<void> {
  const { scope, id, name, what } = regional(input, input.requiredArg(), TEMPLATE);
  const output = await outputFor(input, { gcloud: "none" });
  const managedCluster = {
    clusterName: input.getStrOption("cluster-name").value || id,
    ...await plainDescription(givenIn(input, MANAGED_CLUSTER_FLAGS), input, scope),
  };
  const placement = { managedCluster };
  enforce(input, () => checkTemplate({ placement }, scope), MANAGED_CLUSTER_FLAGS);
  if (input.hasFlag("dry-run")) {
    printJson({ placement });
    return note(`Would put this into ${what}.`);
  }
  const saved = await connect(
    scope,
    (connection) => changeTemplate(connection, name, (stored) => ({ ...stored, placement })),
  );
  report(output, `Set the managed cluster of ${what}: version ${saved.version}.`, saved);
}
