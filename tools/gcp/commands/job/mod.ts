import { Command } from "../../../../characters/donna/mod.ts";
import * as flags from "./flags.ts";

export const job = new Command("job", "Run and follow Dataproc jobs").alias("jobs").subcommands(
  new Command("submit", "Run a job, and stream its output").subcommands(
    flags.spark.action(async (input) => (await import("./submit.ts")).submitJvm("spark", input)),
    flags.pyspark.action(async (input) => (await import("./submit.ts")).submitPython(input)),
    flags.hadoop.action(async (input) => (await import("./submit.ts")).submitJvm("hadoop", input)),
  ),
  flags.list.action(async (input) => (await import("./list.ts")).list(input)),
  flags.describe.action(async (input) => (await import("./describe.ts")).describe(input)),
  flags.logs.action(async (input) => (await import("./logs.ts")).logs(input)),
  flags.kill.action(async (input) => (await import("./kill.ts")).kill(input)),
);
