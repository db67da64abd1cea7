/** Configures the Hadoop BigQuery connector. */
import { UsageError } from "../../../characters/cassandra.ts";
import type { StringMap } from "../dataproc/mod.ts";
import { refuseFaults } from "../options.ts";
import { withoutEmpty } from "../output.ts";
import { splitGsUrl } from "../storage/mod.ts";
import type { SubmitInput } from "./mod.ts";
import { type Field, readSchema } from "./schema.ts";

export const CONNECTOR_JAR = "gs://hadoop-lib/bigquery/bigquery-connector-hadoop3-latest.jar";

const KMS_KEY = /^projects\/[^/]+\/locations\/[^/]+\/keyRings\/[^/]+\/cryptoKeys\/[^/]+$/;

export interface Table {
  project: string;
  dataset: string;
  table: string;
}

export interface BigQuery {
  project: string;
  input?: Table;
  output?: Table;
  schema?: Field[];
  /** With no final slash, or "". */
  temp: string;
  kmsKey: string;
  write: string;
}

/** Undefined if the job does not use BigQuery. */
export function readBigQuery(input: SubmitInput, project: string): BigQuery | undefined {
  const flag = (name: "input" | "output" | "schema" | "temp" | "kms-key" | "write") =>
    input.getStrOption(`bigquery-${name}`);
  const [source, target] = [flag("input"), flag("output")]
    .map(({ value, passed }) => passed ? parseTable(value, project) : undefined);
  const [temp, kmsKey] = [flag("temp").value, flag("kms-key").value];
  refuseFaults([
    ...(["schema", "kms-key", "write"] as const).map((name) =>
      flag(name).passed && !target && `--bigquery-${name} needs --bigquery-output.`
    ),
    temp !== "" && !source && !target &&
    "--bigquery-temp needs --bigquery-input or --bigquery-output.",
    temp !== "" && !splitGsUrl(temp)?.bucket &&
    `--bigquery-temp takes a gs:// folder, not "${temp}".`,
    kmsKey !== "" && !KMS_KEY.test(kmsKey) &&
    "--bigquery-kms-key takes a whole name: projects/P/locations/L/keyRings/R/cryptoKeys/K.",
  ]);
  if (!source && !target) return undefined;
  return {
    project,
    input: source,
    output: target,
    schema: flag("schema").passed ? readSchema(flag("schema").value) : undefined,
    temp: temp.replace(/\/+$/, ""),
    kmsKey,
    write: flag("write").value,
  };
}

/** Reads `[project:]dataset.table` or `project.dataset.table`. A project may have a `domain:`. */
export function parseTable(typed: string, defaultProject: string): Table {
  const form = /^(?:((?:[a-z\d.-]+:)?[a-z\d-]+)[:.])?(\w+)\.([\p{L}\p{M}\p{N}_$ -]+)$/u;
  const [, project = defaultProject, dataset, table] = form.exec(typed.replace(/^`(.*)`$/, "$1")) ??
    [];
  if (dataset && table) return { project, dataset, table };
  throw new UsageError(
    `"${typed}" is not a BigQuery table. Write [project:]dataset.table, with only letters, ` +
      'digits and "_" in the dataset.',
  );
}

/** `scratch` is a gs:// folder for this job alone: the connector refuses one that exists. */
export function connectorProperties(bigQuery: BigQuery, scratch: string): StringMap {
  const { project, input, output, schema, kmsKey, write } = bigQuery;
  const tableKeys = (side: string, { project, dataset, table }: Table): StringMap => ({
    [`mapred.bq.${side}.project.id`]: project,
    [`mapred.bq.${side}.dataset.id`]: dataset,
    [`mapred.bq.${side}.table.id`]: table,
  });
  return withoutEmpty({
    "mapred.bq.project.id": project,
    ...input && { ...tableKeys("input", input), "mapred.bq.temp.gcs.path": `${scratch}/input` },
    ...output && {
      ...tableKeys("output", output),
      "mapred.bq.output.table.schema": schema ? JSON.stringify(schema) : "",
      "mapred.bq.output.table.kmskeyname": kmsKey,
      "mapred.bq.output.table.writedisposition": `WRITE_${write.toUpperCase()}`,
      "mapred.bq.output.gcs.fileformat": "NEWLINE_DELIMITED_JSON",
      "mapred.bq.output.gcs.outputformatclass":
        "org.apache.hadoop.mapreduce.lib.output.TextOutputFormat",
      "mapreduce.output.fileoutputformat.outputdir": `${scratch}/output`,
    },
  });
}
