import { Failure, UsageError } from "../../../characters/cassandra.ts";
import type { Input } from "../../../characters/donna/mod.ts";
import {
  confirm,
  formatSeconds,
  note,
  print,
  printJson,
  whenInterrupted,
  withProgress,
} from "../../../characters/effie/mod.ts";
import { Logger } from "../../../characters/weems.ts";
import {
  connect,
  type Connection,
  describeScope,
  regionScope,
  scopeFlags,
} from "../connection/mod.ts";
import {
  awaitOperation,
  type Cluster,
  clusterNameFault,
  Dataproc,
  newRequestId,
  type Operation,
} from "../dataproc/mod.ts";
import { refuseFaults, wantsJson } from "../options.ts";
import { printDeletion, printList, printResource } from "../output.ts";
import { bucketName } from "../storage/mod.ts";
import type { Family } from "./machines.ts";
import type { CreateInput, DeleteInput, DescribeInput, ListInput } from "./mod.ts";
import { type ClusterOptions, planCluster } from "./plan.ts";

const log = new Logger("cluster");

export async function create(input: CreateInput): Promise<void> {
  const options = readOptions(input);
  const scope = regionScope(input, options);
  const { cluster, explanation, warnings } = planCluster({ ...options, project: scope.project });
  for (const warning of warnings) log.warn(warning);
  const what = `cluster ${options.name} in ${describeScope(scope)}`;
  if (input.hasFlag("dry-run")) {
    printJson(cluster);
    return note(`Would create ${what}:\n${explanation}`);
  }

  await connect(scope, async (connection) => {
    const dataproc = new Dataproc(connection);
    note(`Creating ${what}.`);
    const operation = await dataproc.call<Operation>("createCluster", {
      cluster,
      requestId: newRequestId(),
    });
    if (input.hasFlag("async")) return print(`Started to create ${what}: ${operation.name}`);

    const clean = `"ro gcp cluster delete ${options.name} ${scopeFlags(scope)}"`;
    await wait(
      connection,
      operation,
      `create ${what}`,
      `A failed cluster may still bill: run ${clean}.`,
    );
    const created = await dataproc.call<Cluster>("getCluster", { clusterName: options.name });
    const links = created.config?.endpointConfig?.httpPorts ?? {};
    print(
      `Created ${what}.${
        options.maxIdle && ` It deletes itself after idling for ${options.maxIdle}.`
      }`,
    );
    for (const name of ["Jupyter", "JupyterLab"].filter((name) => links[name])) {
      print(`${name}: ${links[name]}`);
    }
  });
}

export async function list(input: ListInput): Promise<void> {
  const scope = regionScope(input);
  const clusters = await connect(
    scope,
    (connection) => new Dataproc(connection).list<Cluster>("listClusters", "clusters"),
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

export async function describe(input: DescribeInput): Promise<void> {
  const clusterName = nameOf(input);
  refuseFaults([clusterNameFault(clusterName)]);
  const cluster = await connect(
    regionScope(input),
    (connection) => new Dataproc(connection).call<Cluster>("getCluster", { clusterName }),
  );
  await printResource(cluster, wantsJson(input));
}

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
  await connect(scope, async (connection) => {
    const request = { clusterName, requestId: newRequestId() };
    const operation = await new Dataproc(connection).call<Operation>("deleteCluster", request);
    if (input.hasFlag("async")) return print(`Started to delete ${what}: ${operation.name}`);
    await wait(connection, operation, `delete ${what}`, "Run the command again.");
    print(`Deleted ${what}.`);
  });
}

interface ClusterProgress {
  status?: { state?: string; innerState?: string };
  warnings?: string[];
}

async function wait(
  connection: Connection,
  { name }: Operation,
  task: string,
  remedy: string,
): Promise<void> {
  let state = "PENDING";
  const warned = new Set<string>();
  function watch({ status, warnings = [] }: ClusterProgress): void {
    state = status?.innerState ?? status?.state ?? state;
    for (const warning of warnings.filter((warning) => !warned.has(warning))) {
      warned.add(warning);
      log.warn(warning);
    }
  }
  const { error } = await whenInterrupted(
    () => `Dataproc goes on to ${task}. See "ro gcp cluster list ${scopeFlags(connection.scope)}".`,
    () =>
      withProgress(
        (seconds) => `${state} ${formatSeconds(seconds)}`,
        () => awaitOperation(connection, name, watch),
      ),
  );
  if (error) throw new Failure(`Cannot ${task}: ${error.message}\n${remedy}`);
}

function nameOf(input: Input<"name">): string {
  const { value, passed } = input.getStrOption("name");
  const argument = input.nextArg() ?? value;
  if (passed && argument !== value) {
    throw new UsageError(`Name one cluster: "${argument}" or "${value}".`);
  }
  return argument;
}

function readOptions(input: CreateInput): Omit<ClusterOptions, "project"> {
  const text = (name: Parameters<CreateInput["getStrOption"]>[0]): string =>
    input.getStrOption(name).value;
  const persist = input.hasFlag("persist");
  refuseFaults([
    persist && input.getStrOption("max-idle").passed && "Choose --persist or --max-idle, not both.",
  ]);
  return {
    name: nameOf(input),
    bucket: bucketName(text("bucket")),
    family: text("machine-family") as Family,
    highmem: input.hasFlag("highmem"),
    cores: input.getIntOption("cores").value,
    workers: input.getIntOption("workers").value,
    secondaryWorkers: input.getIntOption("num-secondary-workers").value,
    secondaryWorkerType: text("secondary-worker-type"),
    zone: text("zone"),
    image: text("image-version"),
    maxIdle: persist ? "" : text("max-idle") || "8h",
    maxAge: text("max-age"),
    scopes: input.getListOption("scopes"),
    serviceAccount: text("service-account"),
    properties: input.getMapOption("properties"),
    labels: input.getMapOption("labels"),
    initializationActions: input.getListOption("initialization-actions"),
    initializationTimeout: text("initialization-action-timeout"),
    subnet: text("subnet"),
    publicAddresses: input.hasFlag("public-ip-address"),
  };
}
