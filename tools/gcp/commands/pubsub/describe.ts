import { connect } from "../../api/connection/mod.ts";
import { wantsJson } from "../options.ts";
import { printResource } from "../output.ts";
import type { ShowInput } from "./flags.ts";
import { type Collection, resourceOf } from "./names.ts";

export async function describe(collection: Collection, input: ShowInput): Promise<void> {
  const { scope, path } = resourceOf(input, collection, input.requiredArg());
  await printResource(
    await connect(scope, (connection) => connection.call<object>("pubsub", "GET", path)),
    wantsJson(input),
  );
}
