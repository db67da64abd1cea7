import { note, print, printJson } from "../../../../characters/effie/mod.ts";
import { Logger } from "../../../../characters/weems.ts";
import { describeScope, patiently, scopeFlags } from "../../api/connection/mod.ts";
import { newRequestId } from "../../api/dataproc/mod.ts";
import { bucketName } from "../../api/storage/mod.ts";
import { type ClusterOptions, planCluster } from "../../cluster/mod.ts";
import type { Family } from "../../sizing/mod.ts";
import { refuseFaults } from "../../values/mod.ts";
import { regionScope } from "../scope.ts";
import type { CreateInput } from "./flags.ts";
import { nameOf } from "./name.ts";
import { start, wait } from "./operation.ts";

const log = new Logger("cluster");

export async function create(input: CreateInput): Promise<void> {
  const options = readOptions(input);
  const scope = regionScope(input, options);
  const { cluster, explanation, warnings } = planCluster({
    ...options,
    project: scope.project,
    zone: scope.zone ?? "",
  });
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
  const { config } = await patiently(() => started.dataproc.cluster(options.name));
  const links = config?.endpointConfig?.httpPorts ?? {};
  const idling = options.maxIdle && ` It deletes itself after idling for ${options.maxIdle}.`;
  print(
    `Created ${what}.${idling}`,
  );
  for (const name of ["Jupyter", "JupyterLab"].filter((name) => links[name])) {
    print(`${name}: ${links[name]}`);
  }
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
