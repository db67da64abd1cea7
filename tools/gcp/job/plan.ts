import { basename, resolve } from "node:path";
import { explain, Failure } from "../../../characters/cassandra.ts";
import type { Job, JobSpec, StringMap } from "../api/dataproc/mod.ts";
import { withoutEmpty } from "../api/fields.ts";
import type { Transfer } from "../api/storage/mod.ts";
import { type BigQuery, CONNECTOR_JAR, connectorProperties } from "./bigquery.ts";

export interface JobOptions {
  kind: "spark" | "pyspark" | "hadoop";
  project: string;
  id: string;
  cluster: string;
  /** Its URIs may still be local paths. */
  spec: JobSpec;
  labels: StringMap;
  maxFailuresPerHour: number;
  maxFailuresTotal: number;
  bigQuery?: BigQuery;
}

/** What only the service can say of the cluster. */
export interface ClusterFacts {
  bucket: string;
  uuid: string;
  image: string;
}

export interface JobPlan {
  job: Job;
  /** The local files, to be sent to the bucket of the {@link ClusterFacts} first. */
  uploads: Transfer[];
}

export function planJob(options: JobOptions, facts: ClusterFacts): JobPlan {
  const { kind, id, spec, bigQuery } = options;
  const staging = new Staging(
    facts.bucket,
    `google-cloud-dataproc-metainfo/${facts.uuid}/jobs/${id}/staging`,
  );
  const stageAll = (paths: string[] = []): string[] => paths.map((path) => staging.uri(path));

  const jars = stageAll(spec.jarFileUris);
  // Only images 1.0 to 1.2 came with the connector.
  const hasConnector = /^1\.[0-2](?!\d)/.test(facts.image) ||
    jars.some((jar) => jar.includes("bigquery-connector"));
  const scratch = `${bigQuery?.temp || `gs://${facts.bucket}/ro-bigquery`}/${id}`;
  const connector = Object.entries(bigQuery ? connectorProperties(bigQuery, scratch) : {})
    .map(([key, value]) => [kind === "hadoop" ? key : `spark.hadoop.${key}`, value]);

  const job = withoutEmpty<Job>({
    reference: { projectId: options.project, jobId: id },
    placement: { clusterName: options.cluster },
    [`${kind}Job`]: withoutEmpty<JobSpec>({
      mainClass: spec.mainClass,
      mainJarFileUri: spec.mainJarFileUri && staging.uri(spec.mainJarFileUri),
      mainPythonFileUri: spec.mainPythonFileUri && staging.uri(spec.mainPythonFileUri),
      args: spec.args,
      jarFileUris: bigQuery && !hasConnector ? [...jars, CONNECTOR_JAR] : jars,
      fileUris: stageAll(spec.fileUris),
      archiveUris: stageAll(spec.archiveUris),
      pythonFileUris: stageAll(spec.pythonFileUris),
      properties: { ...Object.fromEntries(connector), ...spec.properties },
    }),
    labels: options.labels,
    scheduling: withoutEmpty({
      maxFailuresPerHour: options.maxFailuresPerHour || undefined,
      maxFailuresTotal: options.maxFailuresTotal || undefined,
    }),
  });
  if (staging.faults.length > 0) throw new Failure(staging.faults.join("\n"));
  return { job, uploads: [...staging.uploads.values()] };
}

class Staging {
  readonly uploads = new Map<string, Transfer>();
  readonly faults: string[] = [];

  constructor(readonly bucket: string, readonly folder: string) {}

  /** A URI stays as it is. A local path is planned for upload, and becomes its object's URI. */
  uri(typed: string): string {
    // One letter before the colon is a Windows drive.
    if (/^[a-z][a-z\d+.-]+:/i.test(typed)) return typed;
    // Hadoop reads `env.zip#env` as a file and the name that tasks see it under.
    const [, path = typed, alias = ""] = /^(.+)(#[^#/\\]+)$/.exec(typed) ?? [];
    const name = `${this.folder}/${basename(path)}`;
    const rival = this.uploads.get(name)?.path;
    try {
      const { isFile, size } = Deno.statSync(path);
      if (!isFile) throw new Failure("it is not a file. Pack a folder into an archive.");
      if (rival && resolve(rival) !== resolve(path)) {
        throw new Failure(`"${rival}" has the same name. Rename one.`);
      }
      this.uploads.set(name, { path, name, size });
    } catch (error) {
      this.faults.push(`Cannot stage "${path}": ${explain(error)}`);
    }
    return `gs://${this.bucket}/${name}${alias}`;
  }
}
