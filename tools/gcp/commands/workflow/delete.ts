import { confirm, print } from "../../../../characters/effie/mod.ts";
import { connect, unlessDoneByRetry } from "../../api/connection/mod.ts";
import { printDeletion } from "../output.ts";
import type { DeleteInput } from "./flags.ts";
import { referenceOf } from "./reference.ts";

export async function remove(input: DeleteInput): Promise<void> {
  const { scope, name, what } = referenceOf(input);
  if (input.hasFlag("dry-run")) return printDeletion(name);
  confirm(`delete ${what}`, input.hasFlag("yes"));
  await connect(
    scope,
    (connection) => unlessDoneByRetry(404, connection.call("dataproc", "DELETE", `/v1/${name}`)),
  );
  print(`Deleted ${what}.`);
}
