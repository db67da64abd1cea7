import { connect, unlessDoneByRetry } from "../../api/connection/mod.ts";
import { agreeTo } from "../agreement.ts";
import { conclude } from "../outcome.ts";
import { outputFor, printDeletion } from "../output.ts";
import type { EndInput } from "./flags.ts";
import { referenceOf } from "./reference.ts";

export async function remove(input: EndInput): Promise<void> {
  const { scope, name, what } = referenceOf(input);
  const output = await outputFor(input, { gcloud: "none" });
  if (input.hasFlag("dry-run")) return printDeletion(name);
  agreeTo(`delete ${what}`, input, scope, { gcloudAsks: true });
  await connect(
    scope,
    (connection) => unlessDoneByRetry(404, connection.call("dataproc", "DELETE", `/v1/${name}`)),
  );
  conclude(output, `Deleted ${what}.`, []);
}
