import { connect } from "../../../api/connection/mod.ts";
import { getPolicy } from "../../../api/pubsub/mod.ts";
import type { Collection } from "../../../pubsub/mod.ts";
import { refuseFaults } from "../../../values/mod.ts";
import { outputFor } from "../../output.ts";
import { resourceOf } from "../resource/names.ts";
import type { GetInput } from "./flags.ts";

const LIST_FLAGS = ["filter", "sort-by", "limit", "page-size"];

export async function get(collection: Collection, input: GetInput): Promise<void> {
  refuseFaults([input.hasFlag("uri") && "A policy has no address. Leave out --uri."]);
  const output = await outputFor(input);
  const { scope, name, what } = resourceOf(input, collection, input.requiredArg());
  const policy = await connect(scope, (connection) => getPolicy(connection, name));
  if (!LIST_FLAGS.some((flag) => input.wasPassed(flag))) return output.resource(policy);
  // --flatten makes many records of the policy, and these flags choose among them.
  output.list([policy], {
    columns: { BINDINGS: ({ bindings }) => JSON.stringify(bindings) },
    whenEmpty: `Nothing matches in the policy of ${what}.`,
  });
}
