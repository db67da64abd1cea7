import { note, printJson } from "../../../../characters/effie/mod.ts";
import { connect } from "../../api/connection/mod.ts";
import { newRequestId } from "../../api/dataproc/mod.ts";
import { withoutEmpty } from "../../api/fields.ts";
import { checkValues } from "../../workflow/mod.ts";
import type { InstantiateInput } from "./flags.ts";
import { fetchTemplate, referenceOf } from "./reference.ts";
import { start } from "./start.ts";
import { valuesOf } from "./values.ts";

export async function instantiate(input: InstantiateInput): Promise<void> {
  const { scope, id, name, what } = referenceOf(input);
  const parameters = valuesOf(input);
  const body = withoutEmpty({ parameters, requestId: newRequestId() });
  if (input.hasFlag("dry-run")) {
    printJson(body);
    return note(`Would run ${what}. A dry run cannot check the values against it.`);
  }
  await connect(scope, async (connection) => {
    checkValues(await fetchTemplate(connection, name), parameters);
    await start(
      connection,
      `workflowTemplates/${id}:instantiate`,
      body,
      what,
      input.hasFlag("async"),
    );
  });
}
