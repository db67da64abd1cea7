import { Failure, UsageError } from "../../../../characters/cassandra.ts";
import { note, print, printJson, withProgress } from "../../../../characters/effie/mod.ts";
import { Logger } from "../../../../characters/weems.ts";
import { connect, describeScope, ifFound, patiently } from "../../api/connection/mod.ts";
import {
  clusterNameFault,
  Dataproc,
  jobIdFault,
  type JobSpec,
  newRequestId,
} from "../../api/dataproc/mod.ts";
import { Bucket, bucketName, FileFault, Irreplaceable, transfer } from "../../api/storage/mod.ts";
import { type ClusterFacts, type JobOptions, type JobPlan, planJob } from "../../job/mod.ts";
import { labelFaults, refuseFaults } from "../../values/mod.ts";
import { logsCommand, mindingCutOffs } from "../cut_offs.ts";
import { regionScope } from "../scope.ts";
import { readBigQuery } from "./bigquery.ts";
import type { JvmInput, PythonInput, SubmitInput } from "./flags.ts";
import { cutOffHint, followJob } from "./follow.ts";

const log = new Logger("job");

export function submitJvm(kind: "spark" | "hadoop", input: JvmInput): Promise<void> {
  const [jar, mainClass] = [input.getStrOption("jar").value, input.getStrOption("class").value];
  if (!jar && !mainClass) throw new UsageError("Say what to run, with --jar or --class.");
  // The API takes a main jar or a main class. With both, the jar is where the class is found.
  return submit(
    kind,
    input,
    mainClass ? { mainClass, jarFileUris: jar ? [jar] : [] } : { mainJarFileUri: jar },
  );
}

export function submitPython(input: PythonInput): Promise<void> {
  const mainPythonFileUri = input.requiredArg();
  return submit("pyspark", input, {
    mainPythonFileUri,
    pythonFileUris: input.getListOption("py-files"),
  });
}

async function submit(kind: JobOptions["kind"], input: SubmitInput, main: JobSpec): Promise<void> {
  const scope = regionScope(input);
  const options = readOptions(kind, input, main, scope.project);
  const chosenBucket = input.getStrOption("bucket").value;
  const bucket = chosenBucket && bucketName(chosenBucket);
  // Planning against stand-ins first finds every mistake before any request.
  const draft = planJob(options, {
    bucket: bucket || "CLUSTER_BUCKET",
    uuid: "CLUSTER_UUID",
    image: "",
  });
  const requestId = newRequestId();
  const what = `job ${options.id} to cluster ${options.cluster} in ${describeScope(scope)}`;
  if (input.hasFlag("dry-run")) {
    printJson({ job: draft.job, requestId });
    for (const { path } of draft.uploads) note(`Would stage ${path}.`);
    return note(`Would submit ${what}.`);
  }

  const dataproc = await connect(scope, async (connection) => {
    const dataproc = new Dataproc(connection);
    const needsCluster = draft.uploads.length > 0 || options.bigQuery;
    const { job } = needsCluster ? await stage(dataproc, options, bucket) : draft;
    await mindingCutOffs(
      cutOffHint(options.id, scope),
      () => dataproc.change("submitJob", { job, requestId }),
    );
    return dataproc;
  });
  note(`Submitted ${what}.`);
  if (!input.hasFlag("async")) return await followJob(dataproc, options.id, "for its result");
  print(options.id);
  note(`Follow it with "${logsCommand(options.id, scope)} --follow".`);
}

/** Plans against the real cluster, and uploads the local files. */
async function stage(
  dataproc: Dataproc,
  options: JobOptions,
  chosenBucket: string,
): Promise<JobPlan> {
  const { config, clusterUuid } = await dataproc.cluster(options.cluster);
  const facts: ClusterFacts = {
    bucket: chosenBucket || (config?.configBucket ?? ""),
    uuid: clusterUuid ?? options.cluster,
    image: config?.softwareConfig?.imageVersion ?? "",
  };
  if (!facts.bucket) {
    throw new Failure(`Cluster ${options.cluster} has no bucket. Name one with --bucket.`);
  }
  if (options.bigQuery && parseInt(facts.image) >= 3) {
    log.warn(
      `The Hadoop BigQuery connector is older than image ${facts.image}, and may not run on it.`,
    );
  }
  const plan = planJob(options, facts);
  const bucket = new Bucket(dataproc.connection, facts.bucket);
  // Staging under a used id would swap the files of the job that has it.
  if (plan.uploads.length > 0 && await ifFound(dataproc.job(options.id))) {
    throw new Failure(`There is already a job ${options.id}. Choose another --id.`);
  }
  for (const upload of plan.uploads) {
    await withProgress(
      () => `Staging ${upload.path}`,
      () => patiently(() => transfer(bucket, upload)),
    ).catch((cause: unknown) => {
      if (!(cause instanceof FileFault)) throw cause;
      const reason = cause instanceof Irreplaceable
        ? `${bucket.url(upload.name)} exists, and may not be replaced. Choose another --id.`
        : cause.message;
      throw new Failure(`Cannot stage "${upload.path}": ${reason}`, { cause });
    });
  }
  return plan;
}

function readOptions(
  kind: JobOptions["kind"],
  input: SubmitInput,
  main: JobSpec,
  project: string,
): JobOptions {
  const id = input.getStrOption("id").value || crypto.randomUUID().replaceAll("-", "");
  const cluster = input.getStrOption("cluster").value;
  const labels = input.getMapOption("labels");
  const properties = input.getMapOption("properties");
  refuseFaults([
    jobIdFault(id),
    clusterNameFault(cluster),
    ...labelFaults(labels).map(({ message }) => message),
    ...Object.keys(properties).filter((key) => /^(?:spark|mapred|yarn|core):/.test(key)).map((
      key,
    ) =>
      `Only a cluster's properties have a prefix. For a job, write "${key.replace(/^\w+:/, "")}".`
    ),
  ]);
  return {
    kind,
    project,
    id,
    cluster,
    labels,
    spec: {
      ...main,
      args: input.restArgs(),
      jarFileUris: [...main.jarFileUris ?? [], ...input.getListOption("jars")],
      fileUris: input.getListOption("files"),
      archiveUris: input.getListOption("archives"),
      properties,
    },
    maxFailuresPerHour: input.getIntOption("max-failures-per-hour").value,
    maxFailuresTotal: input.getIntOption("max-failures-total").value,
    bigQuery: readBigQuery(input, project),
  };
}
