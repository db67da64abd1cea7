import { connect, describeScope } from "../../api/connection/mod.ts";
import { Dataproc } from "../../api/dataproc/mod.ts";
import type { Template } from "../../workflow/mod.ts";
import { wantsJson } from "../options.ts";
import { printList } from "../output.ts";
import { regionScope } from "../scope.ts";
import type { ShowInput } from "./flags.ts";

export async function list(input: ShowInput): Promise<void> {
  const scope = regionScope(input);
  const templates = await connect(
    scope,
    (connection) => new Dataproc(connection).list<Template>("workflowTemplates", "templates"),
  );
  printList(templates, {
    ID: ({ id }) => id,
    VERSION: ({ version }) => version,
    STEPS: ({ jobs = [] }) => jobs.length,
    PARAMETERS: ({ parameters }) => parameters?.map(({ name }) => name).join(","),
  }, { json: wantsJson(input), whenEmpty: `No templates in ${describeScope(scope)}.` });
}
