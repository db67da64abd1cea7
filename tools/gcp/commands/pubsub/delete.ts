import { announce, confirm } from "../../../../characters/effie/mod.ts";
import { connect, unlessDoneByRetry } from "../../api/connection/mod.ts";
import { printDeletion } from "../output.ts";
import type { DeleteInput } from "./flags.ts";
import { type Collection, resourceOf } from "./names.ts";

export async function remove(collection: Collection, input: DeleteInput): Promise<void> {
  const resources = input.restArgs().map((typed) => resourceOf(input, collection, typed));
  if (input.hasFlag("dry-run")) return resources.forEach(({ name }) => printDeletion(name));
  confirm(`delete ${resources.map(({ what }) => what).join(" and ")}`, input.hasFlag("yes"));
  for (const { scope, path, what } of resources) {
    await connect(
      scope,
      (connection) => unlessDoneByRetry(404, connection.call("pubsub", "DELETE", path)),
    );
    announce(`Deleted ${what}.`);
  }
}
