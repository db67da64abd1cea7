import { note, printJson } from "../../../../characters/effie/mod.ts";
import { connect, describeScope } from "../../api/connection/mod.ts";
import { newRequestId } from "../../api/dataproc/mod.ts";
import { portable } from "../../workflow/mod.ts";
import { regionScope } from "../scope.ts";
import type { RunInput } from "./flags.ts";
import { start } from "./start.ts";
import { renderFile } from "./values.ts";

export async function run(input: RunInput): Promise<void> {
  const template = portable(renderFile(input));
  const scope = regionScope(input);
  const what = `the workflow in ${describeScope(scope)}`;
  if (input.hasFlag("dry-run")) {
    printJson(template);
    return note(`Would run ${what}.`);
  }
  const path = `workflowTemplates:instantiateInline?requestId=${newRequestId()}`;
  await connect(
    scope,
    (connection) => start(connection, path, template, what, input.hasFlag("async")),
  );
}
