/** How gcp's commands print resources. */
import { UsageError } from "../../../characters/cassandra.ts";
import type { Input } from "../../../characters/donna/mod.ts";
import { formatTable, note, print, printJson } from "../../../characters/effie/mod.ts";
import type { JsonOptions, ListOptions } from "./options.ts";
import { isGcloud } from "./spelling.ts";

export interface Listing<T> {
  /** Ro's own table, for `ro gcp`. */
  columns: Record<string, (item: T) => string | number | undefined>;
  whenEmpty: string;
  /** What --uri prints. */
  uriOf?: (item: T) => string;
  /** The service has applied --filter. */
  filtered?: boolean;
}

export interface Output {
  /** True under `ro gcloud`, and with --json or --format. */
  isChosen: boolean;
  /** How many items a list needs fetched. */
  mostNeeded: number;
  resource(value: object): void;
  list<T>(items: T[], listing: Listing<T>): void;
}

/** Reads the output flags. `gcloud` is the command's default format in gcloud. */
export async function outputFor(
  input: Input<JsonOptions>,
  { gcloud = "yaml" }: { gcloud?: string } = {},
): Promise<Output> {
  const { stringify } = await import("yaml");
  const given = input.hasFlag("json") ? "json" : input.getStrOption("format").value;
  const lacking = ["flatten", "sort-by", "uri"].find((name) => input.wasPassed(name));
  if (lacking || !["", "json", "yaml", "none"].includes(given)) {
    throw new UsageError(`Ro lacks this --${lacking ?? "format"}. Use gcloud for this line.`);
  }
  const format = given || (isGcloud(input) ? gcloud : "");
  const limit = input.wasPassed("limit")
    ? (input as Input<ListOptions>).getIntOption("limit").value
    : Infinity;
  const style = isGcloud(input) ? { sortMapEntries: true, indentSeq: false } : {};
  const yaml = (value: unknown): string =>
    stringify(value, { compat: "yaml-1.1", lineWidth: 0, aliasDuplicateObjects: false, ...style })
      .trimEnd();
  return {
    isChosen: format !== "",
    mostNeeded: limit,
    resource(value): void {
      if (format === "json") printJson(value);
      else if (format !== "none") print(yaml(value));
    },
    list(all, { columns, whenEmpty, filtered }): void {
      if (input.wasPassed("filter") && !filtered) {
        throw new UsageError("Ro lacks --filter here. Use gcloud for this line.");
      }
      const items = all.slice(0, limit);
      if (format === "yaml") items.forEach((item) => print(`---\n${yaml(item)}`));
      else if (format !== "none") printList(items, columns, { json: format === "json", whenEmpty });
    },
  };
}

/** Prints JSON, or a table with a column for each entry of `columns`. */
export function printList<T>(
  items: T[],
  columns: Record<string, (item: T) => string | number | undefined>,
  { json, whenEmpty }: { json: boolean; whenEmpty: string },
): void {
  if (json) return printJson(items);
  if (items.length === 0) return note(whenEmpty);
  const row = (item: T): string[] =>
    Object.values(columns).map((cell) => String(cell(item) ?? "-"));
  print(formatTable([Object.keys(columns), ...items.map(row)]));
}

/** Prints JSON, or YAML as gcloud does. */
export async function printResource(resource: object, json: boolean): Promise<void> {
  if (json) return printJson(resource);
  print((await toYaml(resource)).trimEnd());
}

export async function toYaml(resource: object): Promise<string> {
  const { stringify } = await import("yaml");
  // gcloud reads YAML 1.1, where an unquoted `no` is false.
  return stringify(resource, { compat: "yaml-1.1", lineWidth: 0, aliasDuplicateObjects: false });
}

/** What `--dry-run` prints for a request that has no body. */
export function printDeletion(resource: string): void {
  printJson({ method: "DELETE", resource });
}
