import {
  type Cluster,
  clusterNameFault,
  imageWarning,
  type StringMap,
} from "../api/dataproc/mod.ts";
import { withoutEmpty } from "../api/fields.ts";
import {
  fitWarnings,
  type Shape,
  shapeFaults,
  size,
  sizingProperties,
  sizingTable,
} from "../sizing/mod.ts";
import { apiDuration, durationFault, labelFaults, refuseFaults } from "../values/mod.ts";
import { expandScopes, scopeFault, scopeWarning } from "./scopes.ts";

/** An option that was not given is "" or empty. */
export interface ClusterOptions extends Shape {
  project: string;
  name: string;
  bucket: string;
  secondaryWorkerType: string;
  zone: string;
  image: string;
  maxIdle: string;
  maxAge: string;
  scopes: string[];
  serviceAccount: string;
  properties: StringMap;
  labels: StringMap;
  initializationActions: string[];
  initializationTimeout: string;
  subnet: string;
  publicAddresses: boolean;
}

export interface ClusterPlan {
  cluster: Cluster;
  /** A table that explains the sizing. */
  explanation: string;
  warnings: string[];
}

export function planCluster(options: ClusterOptions): ClusterPlan {
  refuseFaults(faultsOf(options));
  const { bucket, workers, secondaryWorkers } = options;
  const sizing = size(options);
  const properties = {
    ...sizingProperties(sizing),
    "dataproc:jupyter.notebook.gcs.dir": `gs://${bucket}/notebooks/jupyter`,
    ...workers === 0 && { "dataproc:dataproc.allow.zero.workers": "true" },
    ...options.properties,
  };
  const config = withoutEmpty<NonNullable<Cluster["config"]>>({
    configBucket: bucket,
    gceClusterConfig: withoutEmpty({
      zoneUri: options.zone,
      subnetworkUri: options.subnet,
      internalIpOnly: options.publicAddresses ? false : undefined,
      serviceAccount: options.serviceAccount,
      serviceAccountScopes: expandScopes(options.scopes),
    }),
    masterConfig: { numInstances: 1, machineTypeUri: sizing.master.type },
    workerConfig: workers > 0
      ? { numInstances: workers, machineTypeUri: sizing.node.type }
      : undefined,
    secondaryWorkerConfig: secondaryWorkers === 0 ? undefined : {
      numInstances: secondaryWorkers,
      preemptibility: options.secondaryWorkerType.toUpperCase().replace("-", "_"),
    },
    softwareConfig: { imageVersion: options.image, optionalComponents: ["JUPYTER"], properties },
    initializationActions: options.initializationActions.map((executableFile) => ({
      executableFile,
      executionTimeout: apiDuration(options.initializationTimeout) ?? "600s",
    })),
    lifecycleConfig: withoutEmpty({
      idleDeleteTtl: apiDuration(options.maxIdle),
      autoDeleteTtl: apiDuration(options.maxAge),
    }),
    endpointConfig: { enableHttpPortAccess: true },
  });
  const warnings = [
    imageWarning(options.image),
    scopeWarning(options.scopes),
    options.cores === 1 ? "Current images may not start on 1 core. Choose 2 or more." : undefined,
    ...fitWarnings(sizing, properties),
  ];
  return {
    cluster: withoutEmpty({
      projectId: options.project,
      clusterName: options.name,
      config,
      labels: options.labels,
    }),
    explanation: sizingTable(sizing, properties),
    warnings: warnings.filter((warning) => warning !== undefined),
  };
}

function faultsOf(options: ClusterOptions): (string | false | undefined)[] {
  const { image, serviceAccount } = options;
  return [
    clusterNameFault(options.name),
    ...shapeFaults(options),
    !/^(?:\d+\.\d+|preview)/.test(image) &&
    `"${image}" is not an image version. Write one like 2.3-debian12.`,
    durationFault("max-idle", options.maxIdle, "5m", "14d"),
    durationFault("max-age", options.maxAge, "10m", "14d"),
    durationFault("initialization-action-timeout", options.initializationTimeout, "1s", "14d"),
    ...options.scopes.map(scopeFault),
    serviceAccount !== "" && !serviceAccount.includes("@") &&
    `--service-account takes an address, such as ${serviceAccount}@${options.project}.iam.gserviceaccount.com.`,
    ...Object.keys(options.properties).filter((key) => !/^[\w-]+:./.test(key)).map((key) =>
      `The property "${key}" needs its file's prefix, as in "spark:${key}".`
    ),
    ...labelFaults(options.labels).map(({ message }) => message),
    ...options.initializationActions.filter((script) => !script.startsWith("gs://")).map((script) =>
      `The initialization action "${script}" must be a gs:// URL. Send it there with "ro gcp upload".`
    ),
  ];
}
