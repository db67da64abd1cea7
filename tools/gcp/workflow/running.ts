import { Failure } from "../../../characters/cassandra.ts";
import {
  formatSeconds,
  note,
  print,
  printJson,
  whenInterrupted,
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
  newRequestId,
  type Operation,
} from "../dataproc/mod.ts";
import { withoutEmpty } from "../output.ts";
import type { InstantiateInput, RunInput } from "./mod.ts";
import { renderFile, valuesOf } from "./offline.ts";
import { fetchTemplate, parentOf, portable, referenceOf } from "./stored.ts";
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
  const { scope, name, what } = referenceOf(input);
  const parameters = valuesOf(input);
  const body = withoutEmpty({ parameters, requestId: newRequestId() });
  if (input.hasFlag("dry-run")) {
    printJson(body);
    return note(`Would run ${what}. A dry run cannot check the values against it.`);
  }
  await connect(scope, async (connection) => {
    checkValues(await fetchTemplate(connection, name), parameters);
    const operation = await new Dataproc(connection).call<Operation>(
      "instantiateWorkflowTemplate",
      { name, ...body },
    );
    await report(connection, operation, what, input.hasFlag("async"));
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
  await connect(scope, async (connection) => {
    const request = { parent: parentOf(scope), template, requestId: newRequestId() };
    const operation = await new Dataproc(connection).call<Operation>(
      "instantiateInlineWorkflowTemplate",
      request,
    );
    await report(connection, operation, what, input.hasFlag("async"));
  });
}

async function report(
  connection: Connection,
  { name }: Operation,
  what: string,
  detach: boolean,
): Promise<void> {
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

  const { scope } = connection;
  const { error, metadata } = await whenInterrupted(
    () =>
      `Detached: the workflow goes on. See its jobs with "ro gcp job list ${scopeFlags(scope)}".`,
    () => withProgress(formatSeconds, () => awaitOperation(connection, name, watch)),
  );
  const failures = (metadata?.graph?.nodes ?? []).filter(({ state }) => state === "FAILED")
    .map(({ stepId, jobId, error = "No reason is given." }) =>
      `Step ${stepId} failed: ${error}${
        jobId ? `\n  See its log with "${logsCommand(jobId, scope)}".` : ""
      }`
    );
  if (failures.length > 0) throw new Failure(failures.join("\n"));
  if (error) throw new Failure(`The workflow failed: ${error.message}`);
  print(`Finished ${what}.`);
}
