import { Command } from "../../characters/donna/mod.ts";
import { cluster } from "./cluster/mod.ts";
import { datastore } from "./datastore/mod.ts";
import { job } from "./job/mod.ts";
import { pubsub } from "./pubsub/mod.ts";
import { upload } from "./upload/mod.ts";
import { workflow } from "./workflow/mod.ts";

export const gcp = new Command("gcp", "Do the daily Google Cloud chores")
  .subcommands(cluster, upload, job, workflow, pubsub, datastore);
