import type { Input } from "../../../../characters/donna/mod.ts";
import { describeScope, type Scope } from "../../api/connection/mod.ts";
import { idFault } from "../../api/dataproc/mod.ts";
import { refuseFaults } from "../../values/mod.ts";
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

/** The template that `typed` names, or else the next argument. */
export function referenceOf(input: Input<RegionOptions>, typed = input.requiredArg()): Reference {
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
