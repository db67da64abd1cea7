import { Failure } from "../../../../characters/cassandra.ts";
import { formatSeconds, withProgress } from "../../../../characters/effie/mod.ts";
import { Logger } from "../../../../characters/weems.ts";
import { connect, type Scope, scopeFlags } from "../../api/connection/mod.ts";
import { awaitOperation, Dataproc, type Operation } from "../../api/dataproc/mod.ts";
import { advised, withAdvice } from "../cluster_advice.ts";
import { mindingCutOffs } from "../cut_offs.ts";

const log = new Logger("cluster");

export interface Started {
  dataproc: Dataproc;
  /** The operation's. */
  name: string;
  /** "create cluster c in project p, region r" */
  task: string;
}

interface Progress {
  status?: { state?: string; innerState?: string };
  warnings?: string[];
}

/** Once Dataproc accepts, the key is remembered, so that cleaning up after a failure needs no flags. */
export function start(
  method: "createCluster" | "deleteCluster",
  request: object,
  scope: Scope,
  task: string,
): Promise<Started> {
  return connect(scope, async (connection) => {
    const dataproc = new Dataproc(connection);
    const { name } = await mindingCutOffs(
      hint(task, scope),
      () => dataproc.change<Operation>(method, request),
    ).catch(withAdvice("flags"));
    return { dataproc, name, task };
  });
}

export async function wait(
  { dataproc: { connection }, name, task }: Started,
  remedy: string,
): Promise<void> {
  let state = "PENDING";
  const warned = new Set<string>();
  function watch({ status, warnings = [] }: Progress): void {
    state = status?.innerState ?? status?.state ?? state;
    for (const warning of warnings.filter((warning) => !warned.has(warning))) {
      warned.add(warning);
      log.warn(warning);
    }
  }
  const { error } = await mindingCutOffs(
    hint(task, connection.scope),
    () =>
      withProgress(
        (seconds) => `${state} ${formatSeconds(seconds)}`,
        () => awaitOperation(connection, name, watch),
      ),
  );
  if (error) {
    throw new Failure(`${advised(`Cannot ${task}: ${error.message}`, "flags")}\n${remedy}`);
  }
}

function hint(task: string, scope: Scope): string {
  return `Dataproc may go on to ${task}. See "ro gcp cluster list ${scopeFlags(scope)}".`;
}
