import { Failure } from "../../../characters/cassandra.ts";
import {
  formatSeconds,
  note,
  print,
  printJson,
  withProgress,
} from "../../../characters/effie/mod.ts";
import {
  connect,
  type Connection,
  describeScope,
  regionScope,
  scopeFlags,
} from "../connection/mod.ts";
import {
  awaitOperation,
  Dataproc,
  logsCommand,
  mindingCutOffs,
  newRequestId,
  type Operation,
} from "../dataproc/mod.ts";
import { withoutEmpty } from "../output.ts";
import type { InstantiateInput, RunInput } from "./mod.ts";
import { renderFile, valuesOf } from "./offline.ts";
import { fetchTemplate, portable, referenceOf } from "./stored.ts";
import { checkValues } from "./template/mod.ts";

interface ClusterTask {
  done?: boolean;
  error?: string;
}

interface Progress {
  createCluster?: ClusterTask;
  deleteCluster?: ClusterTask;
  graph?: { nodes?: { stepId: string; state?: string; jobId?: string; error?: string }[] };
}

export async function instantiate(input: InstantiateInput): Promise<void> {
  const { scope, id, name, what } = referenceOf(input);
  const parameters = valuesOf(input);
  const body = withoutEmpty({ parameters, requestId: newRequestId() });
  if (input.hasFlag("dry-run")) {
    printJson(body);
    return note(`Would run ${what}. A dry run cannot check the values against it.`);
  }
  await connect(scope, async (connection) => {
    checkValues(await fetchTemplate(connection, name), parameters);
    await start(
      connection,
      `workflowTemplates/${id}:instantiate`,
      body,
      what,
      input.hasFlag("async"),
    );
  });
}

export async function run(input: RunInput): Promise<void> {
  const template = portable(renderFile(input));
  const scope = regionScope(input);
  const what = `the workflow in ${describeScope(scope)}`;
  if (input.hasFlag("dry-run")) {
    printJson(template);
    return note(`Would run ${what}.`);
  }
  const path = `workflowTemplates:instantiateInline?requestId=${newRequestId()}`;
  await connect(
    scope,
    (connection) => start(connection, path, template, what, input.hasFlag("async")),
  );
}

async function start(
  connection: Connection,
  path: string,
  body: object,
  what: string,
  detach: boolean,
): Promise<void> {
  const { scope } = connection;
  const flags = scopeFlags(scope);
  const hint = `The workflow may be running. See its jobs with "ro gcp job list ${flags}".`;
  const { name } = await mindingCutOffs(
    hint,
    () => new Dataproc(connection).call<Operation>("POST", path, body),
  );
  if (detach) return print(`Started ${what}: ${name}`);
  note(`Started ${what}.`);
  const shown = new Map<string, string>();
  function watch({ createCluster, deleteCluster, graph }: Progress): void {
    const stateOf = (task: ClusterTask | undefined): string | undefined =>
      task && Object.keys(task).length > 0
        ? (task.error ? "FAILED" : task.done ? "COMPLETED" : "RUNNING")
        : undefined;
    const states = [
      ["Create the cluster", stateOf(createCluster)],
      ...(graph?.nodes ?? []).map(({ stepId, state }) => [`Step ${stepId}`, state]),
      ["Delete the cluster", stateOf(deleteCluster)],
    ];
    for (const [task = "", state] of states) {
      if (!state || shown.get(task) === state) continue;
      shown.set(task, state);
      note(`${task}: ${state}`);
    }
  }

  const { error, metadata } = await mindingCutOffs(
    hint,
    () => withProgress(formatSeconds, () => awaitOperation(connection, name, watch)),
  );
  const seeLog = (jobId?: string): string =>
    jobId ? `\n  See its log with "${logsCommand(jobId, scope)}".` : "";
  const failures = (metadata?.graph?.nodes ?? []).filter(({ state }) => state === "FAILED")
    .map(({ stepId, jobId, error = "No reason is given." }) =>
      `Step ${stepId} failed: ${error}${seeLog(jobId)}`
    );
  if (error && failures.length === 0) failures.push(`The workflow failed: ${error.message}`);
  if (metadata?.deleteCluster?.error) {
    failures.push(
      `Its cluster was not deleted, and may still bill: ${metadata.deleteCluster.error}\n` +
        `  Find it with "ro gcp cluster list ${flags}".`,
    );
  }
  if (failures.length > 0) throw new Failure(failures.join("\n"));
  print(`Finished ${what}.`);
}
