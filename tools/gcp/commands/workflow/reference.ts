import type { Input } from "../../../../characters/donna/mod.ts";
import { type Connection, describeScope, type Scope } from "../../api/connection/mod.ts";
import { idFault } from "../../api/dataproc/mod.ts";
import { refuseFaults } from "../../values/mod.ts";
import type { Template } from "../../workflow/mod.ts";
import type { RegionOptions } from "../options.ts";
import { regionScope } from "../scope.ts";

const RESOURCE_NAME =
  /^projects\/([^/]+)\/(?:regions|locations)\/([^/]+)\/workflowTemplates\/([^/]+)$/;

export interface Reference {
  scope: Scope;
  id: string;
  name: string;
  /** "template t in project p, region r" */
  what: string;
}

/** The template that the next argument names. */
export function referenceOf(input: Input<RegionOptions>): Reference {
  const typed = input.requiredArg();
  const [, project, region, id = typed] = RESOURCE_NAME.exec(typed) ?? [];
  refuseFaults([idFault("template", id)]);
  const scope = regionScope(input, { project, region });
  return {
    scope,
    id,
    name: `projects/${scope.project}/regions/${scope.region}/workflowTemplates/${id}`,
    what: `template ${id} in ${describeScope(scope)}`,
  };
}

export function fetchTemplate(connection: Connection, name: string): Promise<Template> {
  return connection.call("dataproc", "GET", `/v1/${name}`);
}
