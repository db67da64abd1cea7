import { Failure } from "../../../../characters/cassandra.ts";
import type { Input } from "../../../../characters/donna/mod.ts";
import { note, print, printJson } from "../../../../characters/effie/mod.ts";
import { warn } from "../../../../characters/weems.ts";
import { connect, describeScope, ifFound } from "../../api/connection/mod.ts";
import { type Cluster, Dataproc, type Job, newRequestId } from "../../api/dataproc/mod.ts";
import { Bucket } from "../../api/storage/mod.ts";
import { checkJob, type Finding } from "../../checks/mod.ts";
import type { Workload } from "../../job/kinds.ts";
import { parseFolder, planJob, rivalMains, specOf } from "../../job/mod.ts";
import { jobTable } from "../../job/tables.ts";
import { refuseFaults } from "../../values/mod.ts";
import { enforce } from "../checking.ts";
import { logsCommand, mindingCutOffs } from "../cut_offs.ts";
import { outputFor } from "../output.ts";
import { regionScope } from "../scope.ts";
import { isGcloud } from "../spelling.ts";
import { readBigQuery } from "./bigquery.ts";
import { fitTo, needsBucket, STAND_IN, type Submission } from "./destination.ts";
import type { SubmitInput } from "./flags.ts";
import { awaitJob, cutOffHint } from "./follow.ts";
import { newIn } from "./new_findings.ts";
import { readOrder } from "./order.ts";
import { previewStaging, stage } from "./stage.ts";

export async function submit(workload: Workload, input: SubmitInput): Promise<void> {
  const { field } = workload;
  const table = jobTable(workload);
  const output = await outputFor(input);
  const requestId = newRequestId();
  const planned = planJob(await readOrder(workload, table, input), requestId.replaceAll("-", ""));
  refuseFaults([
    !planned.placement && "Say where to run, with --cluster or --cluster-labels.",
    ...isGcloud(input) ? [] : prefixFaults(planned, field),
  ]);
  const findings = (
    cluster?: Cluster,
  ): Finding[] => [...rivalMains(planned, field), ...checkJob(planned, cluster)];
  enforce(input, findings, table);

  const scope = regionScope(input);
  const submission = submissionOf(planned, field, input, scope.project);
  const { jobId } = planned.reference;
  const clusterName = planned.placement?.clusterName;
  // Fitting to a stand-in first finds every mistake before any request.
  const draft = fitTo(submission, clusterName ? STAND_IN : undefined);
  const where = clusterName ? `cluster ${clusterName}` : "a cluster with those labels";
  const what = `job ${jobId} to ${where} in ${describeScope(scope)}`;
  if (input.hasFlag("dry-run")) {
    printJson({ job: draft.body, requestId });
    previewStaging(draft.uploads);
    return note(`Would submit ${what}.`);
  }

  const [dataproc, accepted] = await connect(scope, async (connection) => {
    const dataproc = new Dataproc(connection);
    // gcloud always reads the cluster. Ro also serves a key that may only submit.
    const wantsCluster = isGcloud(input) || needsBucket(submission) || submission.bigQuery;
    const cluster = clusterName && wantsCluster ? await dataproc.cluster(clusterName) : undefined;
    if (cluster) enforce(input, () => newIn(findings(cluster), findings()), table);
    const job = await stageFor(dataproc, submission, cluster);
    const sending = (): Promise<Job> => dataproc.change("submitJob", { job, requestId });
    return [dataproc, await mindingCutOffs(cutOffHint(jobId, scope), sending)] as const;
  });
  note(`Submitted ${what}.`);
  if (!input.hasFlag("async")) return await awaitJob(dataproc, jobId, output);
  if (output.isChosen) output.resource(accepted);
  else print(jobId);
  note(`Follow it with "${logsCommand(jobId, scope)} --follow".`);
}

function submissionOf(
  planned: Job,
  field: string,
  input: SubmitInput,
  projectId: string,
): Submission {
  const bucket = input.getStrOption("bucket").value;
  return {
    job: { ...planned, reference: { projectId, ...planned.reference } },
    field,
    folder: bucket ? parseFolder(bucket) : undefined,
    bigQuery: input.declares("bigquery-input")
      ? readBigQuery(input as Input, projectId)
      : undefined,
  };
}

/** Uploads the local files, and returns the job that names their objects. */
async function stageFor(
  dataproc: Dataproc,
  submission: Submission,
  cluster?: Cluster,
): Promise<Job> {
  const image = cluster?.config?.softwareConfig?.imageVersion ?? "";
  if (submission.bigQuery && parseInt(image) >= 3) {
    warn(`The Hadoop BigQuery connector is older than image ${image}, and may not run on it.`);
  }
  const { body: job, bucket, uploads } = fitTo(submission, cluster);
  const { jobId } = job.reference;
  // Staging under a used id would swap the files of the job that has it.
  if (uploads.length > 0 && await ifFound(dataproc.job(jobId))) {
    throw new Failure(`There is already a job ${jobId}. Choose another --id.`);
  }
  await stage(new Bucket(dataproc.connection, bucket), uploads, "Choose another --id.");
  return job;
}

function prefixFaults(job: Job, field: string): string[] {
  return Object.keys(specOf(job, field).properties ?? {})
    .filter((key) => /^(?:spark|mapred|yarn|core):/.test(key))
    .map((key) =>
      `Only a cluster's properties have a prefix. For a job, write "${key.replace(/^\w+:/, "")}".`
    );
}
