import { UsageError } from "../../../characters/cassandra.ts";
import type { Input } from "../../../characters/donna/mod.ts";
import type { JsonOptions, ListOptions } from "./options.ts";

/** gcloud starts a Dataproc table again after this many rows. */
const DATAPROC_PAGE_SIZE = 100;

export interface OutputFlags {
  format: string;
  flatten: string[];
  sortBy: string[];
  filter: string;
  limit: number;
  pageSize: number;
  uri: boolean;
}

export function outputFlagsOf(declared: Input<JsonOptions>): OutputFlags {
  // Only lists declare them all, and a flag that is not declared was not passed.
  const input = declared as Input<ListOptions>;
  const has = (name: ListOptions): boolean => input.wasPassed(name);
  const format = input.getStrOption("format").value.trim();
  if (input.hasFlag("json") && format && format !== "json") {
    throw new UsageError("Choose --json or --format, not both.");
  }
  const usualPage = input.trail.includes("dataproc") ? DATAPROC_PAGE_SIZE : Infinity;
  return {
    format: input.hasFlag("json") ? "json" : format,
    flatten: input.getListOption("flatten"),
    sortBy: has("sort-by") ? input.getListOption("sort-by") : [],
    filter: has("filter") ? input.getStrOption("filter").value : "",
    limit: has("limit") ? input.getIntOption("limit").value : Infinity,
    pageSize: has("page-size") ? input.getIntOption("page-size").value : usualPage,
    uri: has("uri") && input.hasFlag("uri"),
  };
}
