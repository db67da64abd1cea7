/** A job's options → its request, and the files to stage. */
export { type BigQuery, parseTable } from "./bigquery.ts";
export { type ClusterFacts, type JobOptions, type JobPlan, planJob } from "./plan.ts";
export { readSchema } from "./schema.ts";
