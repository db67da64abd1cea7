import { Command } from "../../characters/donna/mod.ts";
import { autoscalingPolicy, gcloudPolicies } from "./commands/autoscaling_policy/mod.ts";
import { batch, batches } from "./commands/batch/mod.ts";
import { cluster, gcloudClusters } from "./commands/cluster/mod.ts";
import { datastore } from "./commands/datastore/mod.ts";
import { gcloudOver } from "./commands/gcloud.ts";
import { job, jobs } from "./commands/job/mod.ts";
import { gcloudOperations, operation } from "./commands/operation/mod.ts";
import { gcloudPubsub, pubsub } from "./commands/pubsub/mod.ts";
import { upload } from "./commands/upload/mod.ts";
import { whoami } from "./commands/whoami/mod.ts";
import { workflow, workflowTemplates } from "./commands/workflow/mod.ts";

export const gcp = new Command("gcp", "Do the daily Google Cloud chores")
  .subcommands(cluster, autoscalingPolicy, upload, job, batch, workflow, operation)
  .subcommands(pubsub, datastore, whoami);

const dataproc = new Command("dataproc", "Clusters, jobs, batches and workflows").subcommands(
  gcloudClusters,
  gcloudPolicies,
  gcloudOperations,
  jobs,
  batches,
  workflowTemplates,
);

export const gcloud = gcloudOver(
  dataproc,
  gcloudPubsub,
);
