import { connect, describeScope } from "../../api/connection/mod.ts";
import { type Cluster, Dataproc } from "../../api/dataproc/mod.ts";
import { wantsJson } from "../options.ts";
import { printList } from "../output.ts";
import { regionScope } from "../scope.ts";
import type { ListInput } from "./flags.ts";

export async function list(input: ListInput): Promise<void> {
  const scope = regionScope(input);
  const clusters = await connect(
    scope,
    (connection) => new Dataproc(connection).list<Cluster>("clusters", "clusters"),
  );
  const lastPart = (uri: string | undefined): string | undefined => uri?.split("/").at(-1);
  printList(clusters, {
    NAME: ({ clusterName }) => clusterName,
    STATE: ({ status }) => status?.state,
    WORKERS: ({ config }) => config?.workerConfig?.numInstances ?? 0,
    SECONDARY: ({ config }) => config?.secondaryWorkerConfig?.numInstances ?? 0,
    MACHINE: ({ config }) =>
      lastPart((config?.workerConfig ?? config?.masterConfig)?.machineTypeUri),
    ZONE: ({ config }) => lastPart(config?.gceClusterConfig?.zoneUri),
  }, { json: wantsJson(input), whenEmpty: `No clusters in ${describeScope(scope)}.` });
}
