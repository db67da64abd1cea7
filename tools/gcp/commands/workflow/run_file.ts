import { note, printJson } from "../../../../characters/effie/mod.ts";
import { warn } from "../../../../characters/weems.ts";
import { connect, describeScope } from "../../api/connection/mod.ts";
import { newRequestId } from "../../api/dataproc/mod.ts";
import { portable, type Template } from "../../workflow/mod.ts";
import { outputFor } from "../output.ts";
import { regionScope } from "../scope.ts";
import { isGcloud } from "../spelling.ts";
import type { RunInput } from "./flags.ts";
import { start } from "./start.ts";
import { checkedSource } from "./template_source.ts";
import { filledIn } from "./values.ts";

export async function run(source: string, input: RunInput): Promise<void> {
  const output = await outputFor(input, { gcloud: "none" });
  const template = await plan(source, input);
  const scope = regionScope(input);
  const what = `the workflow in ${describeScope(scope)}`;
  if (input.hasFlag("dry-run")) {
    printJson(template);
    return note(`Would run ${what}.`);
  }
  const path = `workflowTemplates:instantiateInline?requestId=${newRequestId()}`;
  const waiting = { detach: input.hasFlag("async"), output };
  await connect(scope, (connection) => start(connection, path, template, what, waiting));
}

/** gcloud sends the file as it is, having no way to fill it in. */
async function plan(source: string, input: RunInput): Promise<Template> {
  const read = await checkedSource(source, input);
  const hasValues = input.wasPassed("parameters") || input.wasPassed("parameters-file");
  if (!isGcloud(input) || hasValues) return portable(filledIn(read, input));
  if (read.message.parameters?.length) {
    warn("Dataproc does not fill in the parameters of a file. Ro does, if you add --parameters.");
  }
  return read.message;
}
