import { connect } from "../../api/connection/mod.ts";
import { wantsJson } from "../options.ts";
import { printResource } from "../output.ts";
import type { ShowInput } from "./flags.ts";
import { fetchTemplate, referenceOf } from "./reference.ts";

export async function describe(input: ShowInput): Promise<void> {
  const { scope, name } = referenceOf(input);
  await printResource(
    await connect(scope, (connection) => fetchTemplate(connection, name)),
    wantsJson(input),
  );
}
