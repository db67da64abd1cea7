import { Command } from "../../../../characters/donna/mod.ts";
import { DEFAULT_IMAGE } from "../../api/dataproc/mod.ts";
import { FAMILIES } from "../../sizing/mod.ts";
import {
  asyncOption,
  deleteOptions,
  dryRunOption,
  type InputOf,
  jsonOptions,
  regionOptions,
} from "../options.ts";

function named(command: Command): Command<"name"> {
  return command.expectStrOption("n", "name", "The cluster's name", "ro-cluster");
}

function about(verb: string, summary: string): Command<"name"> {
  return named(new Command(verb, summary)).expectArg("name", "The same as --name", {
    optional: true,
  });
}

function creation(command: Command<"name">) {
  const duration = { placeholder: "duration" };
  return command
    .details(
      "Spark and YARN are sized to the machines, and Jupyter keeps its notebooks in the bucket.",
    )
    .expectStrOption("b", "bucket", "The bucket for staging and notebooks", "", { required: true })
    .expectIntOption("w", "workers", "How many workers; 0 is a single node", 2, {
      min: 0,
      synonyms: ["num-workers"],
    })
    .expectIntOption("c", "cores", "Cores per worker", 4)
    .expectFlag("h", "highmem", "Use high-memory machines", { synonyms: ["highMem"] })
    .expectStrOption("", "machine-family", "The machines' family", "n2", { choices: FAMILIES })
    .expectIntOption("", "num-secondary-workers", "Extra workers that store no HDFS data", 0, {
      min: 0,
    })
    .expectStrOption("", "secondary-worker-type", "Their kind", "spot", {
      choices: ["spot", "preemptible", "non-preemptible"],
    })
    .expectStrOption("", "zone", "The zone, or else Dataproc picks one. It implies the region")
    .expectStrOption("", "image-version", "The Dataproc image", DEFAULT_IMAGE)
    .expectStrOption(
      "",
      "max-idle",
      "Delete the cluster once it has idled this long",
      "8h",
      duration,
    )
    .expectStrOption("", "max-age", "Delete the cluster at this age, busy or not", "", duration)
    .expectFlag("", "persist", "Never delete the cluster for being idle")
    .expectListOption("", "scopes", "The machines' OAuth scopes, such as pubsub,datastore")
    .expectStrOption("", "service-account", "The account that the machines act as", "", {
      placeholder: "email",
    })
    .expectMapOption("", "properties", "Cluster properties such as spark:spark.x=y. They beat Ro's")
    .expectMapOption("", "labels", "The cluster's labels")
    .expectListOption("", "initialization-actions", "gs:// scripts that each machine runs first")
    .expectStrOption(
      "",
      "initialization-action-timeout",
      "The time for each script",
      "10m",
      duration,
    )
    .expectStrOption("", "subnet", "The subnetwork")
    .expectFlag("", "public-ip-address", "Give the machines public addresses")
    .with(regionOptions)
    .with(asyncOption)
    .with(dryRunOption);
}

export const cluster = creation(
  named(new Command("cluster", "Create and manage Dataproc clusters")),
)
  .alias("clusters")
  .example(
    "ro gcp cluster -project my-project -bucket my-bucket -cred key.json -w 4 -c 8 --highmem",
  );

export const create = creation(about("create", 'The same as "ro gcp cluster"'))
  .example("ro gcp cluster create etl -p my-project -b my-bucket");

export const list = new Command("list", "List clusters").with(regionOptions).with(jsonOptions)
  .example("ro gcp cluster list -p my-project");

export const describe = about("describe", "Show a cluster").with(regionOptions).with(jsonOptions)
  .example("ro gcp cluster describe etl -p my-project");

export const remove = about("delete", "Delete a cluster").with(regionOptions).with(asyncOption)
  .with(
    deleteOptions,
  )
  .example("ro gcp cluster delete etl -p my-project");

export type CreateInput = InputOf<typeof create>;
export type ListInput = InputOf<typeof list>;
export type DescribeInput = InputOf<typeof describe>;
export type DeleteInput = InputOf<typeof remove>;
