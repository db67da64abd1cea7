/** How gcp's commands print resources. */
import { formatTable, note, print, printJson } from "../../../characters/effie/mod.ts";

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
