import { Command } from "../../../../characters/donna/mod.ts";
import {
  asyncOption,
  deleteOptions,
  dryRunOption,
  type InputOf,
  jsonOptions,
  limitOption,
  regionOptions,
} from "../options.ts";

function submission(command: Command) {
  const table = { placeholder: "[project:]dataset.table" };
  return command
    .details(
      "Local files are staged to the cluster's bucket. A file:// path is on the cluster itself.",
    )
    .expectArg("args", 'The job\'s own arguments, after "--"', { optional: true, variadic: true })
    .expectStrOption("", "cluster", "The cluster that runs the job", "", { required: true })
    .expectListOption("", "jars", "Jars for the class path")
    .expectListOption("", "files", "Files for each task's working folder")
    .expectListOption("", "archives", "Archives to unpack there")
    .expectMapOption("", "properties", "The job's properties")
    .expectMapOption("", "labels", "The job's labels")
    .expectStrOption("", "id", "The job's id, or else a random one")
    .expectStrOption("", "bucket", "Stage local files here, not in the cluster's bucket")
    .expectIntOption("", "max-failures-per-hour", "Restart a failed driver this often", 0, {
      min: 0,
      max: 10,
    })
    .expectIntOption("", "max-failures-total", "And this often in all", 0, { min: 0, max: 240 })
    .expectStrOption("", "bigquery-input", "The table that the job reads", "", table)
    .expectStrOption("", "bigquery-output", "The table that the job writes", "", table)
    .expectStrOption("", "bigquery-schema", "The output's fields as Name:TYPE,…, or a JSON file")
    .expectStrOption(
      "",
      "bigquery-temp",
      "A folder for scratch files, or else the cluster's bucket",
      "",
      {
        placeholder: "gs://…",
      },
    )
    .expectStrOption("", "bigquery-kms-key", "The Cloud KMS key that encrypts the output")
    .expectStrOption("", "bigquery-write", "What to do if the output has rows", "append", {
      choices: ["append", "truncate", "empty"],
    })
    .with(regionOptions)
    .with(asyncOption)
    .with(dryRunOption);
}

function jvmSubmission(kind: string, summary: string) {
  return submission(new Command(kind, summary))
    .expectStrOption("", "jar", "The jar to run", "", { placeholder: "file" })
    .expectStrOption("", "class", "The main class, from --jar, --jars or the cluster");
}

function about(verb: string, summary: string) {
  return new Command(verb, summary).expectArg("id", "The job's id").with(regionOptions)
    .example(`ro gcp job ${verb} nightly-7 -p my-project`);
}

export const spark = jvmSubmission("spark", "Run a Spark job")
  .example(
    "ro gcp job submit spark -p my-project --cluster etl --jar gs://my-bucket/app.jar -- 2026-12-20",
  );

export const hadoop = jvmSubmission("hadoop", "Run a Hadoop job")
  .example(
    "ro gcp job submit hadoop -p my-project --cluster etl --jar gs://my-bucket/count.jar --bigquery-input shop.orders",
  );

export const pyspark = submission(
  new Command("pyspark", "Run a PySpark job").expectArg("file", "The main Python file"),
)
  .expectListOption("", "py-files", "Python files, eggs and zips that it imports")
  .example("ro gcp job submit pyspark gs://my-bucket/clean.py -p my-project --cluster etl");

export const list = new Command("list", "List jobs")
  .expectStrOption("", "cluster", "Only this cluster's")
  .expectStrOption("", "state-filter", "Only those in this state", "", {
    choices: ["active", "inactive"],
  })
  .with(limitOption)
  .with(regionOptions)
  .with(jsonOptions)
  .example("ro gcp job list -p my-project --state-filter active");

export const describe = about("describe", "Show a job").with(jsonOptions);
export const logs = about("logs", "Print a job's driver output").expectFlag(
  "f",
  "follow",
  "Go on until the job ends",
);
export const kill = about("kill", "Cancel a job").with(asyncOption).with(deleteOptions);

export type SubmitInput = InputOf<ReturnType<typeof submission>>;
export type JvmInput = InputOf<typeof spark>;
export type PythonInput = InputOf<typeof pyspark>;
export type ListInput = InputOf<typeof list>;
export type DescribeInput = InputOf<typeof describe>;
export type LogsInput = InputOf<typeof logs>;
export type KillInput = InputOf<typeof kill>;
