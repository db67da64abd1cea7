import { UsageError } from "../../../characters/cassandra.ts";
import type { Input } from "../../../characters/donna/mod.ts";
import { confirm, note, print, printJson } from "../../../characters/effie/mod.ts";
import { Logger } from "../../../characters/weems.ts";
import { connect, describeScope, regionScope, scopeFlags } from "../connection/mod.ts";
import { type Cluster, clusterNameFault, Dataproc, newRequestId } from "../dataproc/mod.ts";
import { refuseFaults, wantsJson } from "../options.ts";
import { printDeletion, printList, printResource } from "../output.ts";
import { bucketName } from "../storage/mod.ts";
import type { Family } from "./machines.ts";
import type { CreateInput, DeleteInput, DescribeInput, ListInput } from "./mod.ts";
import { start, wait } from "./operation.ts";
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

  note(`Creating ${what}.`);
  const request = { cluster, requestId: newRequestId() };
  const started = await start("createCluster", request, scope, `create ${what}`);
  if (input.hasFlag("async")) return print(`Started to create ${what}: ${started.name}`);

  const cleanUp = `ro gcp cluster delete ${options.name} ${scopeFlags(scope)}`;
  await wait(started, `A failed cluster may still bill: run "${cleanUp}".`);
  const { config } = await started.dataproc.cluster(options.name);
  const links = config?.endpointConfig?.httpPorts ?? {};
  const idling = options.maxIdle && ` It deletes itself after idling for ${options.maxIdle}.`;
  print(
    `Created ${what}.${idling}`,
  );
  for (const name of ["Jupyter", "JupyterLab"].filter((name) => links[name])) {
    print(`${name}: ${links[name]}`);
  }
}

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

export async function describe(input: DescribeInput): Promise<void> {
  const clusterName = nameOf(input);
  refuseFaults([clusterNameFault(clusterName)]);
  const cluster = await connect(
    regionScope(input),
    (connection) => new Dataproc(connection).cluster(clusterName),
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
