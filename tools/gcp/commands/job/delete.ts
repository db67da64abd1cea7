import { connect, unlessDoneByRetry } from "../../api/connection/mod.ts";
import { Dataproc } from "../../api/dataproc/mod.ts";
import { agreeTo } from "../agreement.ts";
import { outputFor, printDeletion } from "../output.ts";
import type { DeleteInput } from "./flags.ts";
import { awaitDeletion, conclude } from "../outcome.ts";
import { referenceOf } from "./reference.ts";

export async function remove(input: DeleteInput): Promise<void> {
  const { scope, id: jobId, name, what } = referenceOf(input);
  const output = await outputFor(input, { gcloud: "none" });
  if (input.hasFlag("dry-run")) return printDeletion(name);
  agreeTo(`delete ${what}`, input, scope, { gcloudAsks: true });
  await connect(scope, async (connection) => {
    const dataproc = new Dataproc(connection);
    await unlessDoneByRetry(404, dataproc.change("deleteJob", { jobId }));
    await awaitDeletion(what, () => dataproc.job(jobId));
  });
  conclude(output, `Deleted ${what}.`);
}
