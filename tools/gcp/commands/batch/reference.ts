import type { Input } from "../../../../characters/donna/mod.ts";
import { describeScope, type Scope } from "../../api/connection/mod.ts";
import { batchParent } from "../../api/dataproc/mod.ts";
import { batchIdFault } from "../../batch/mod.ts";
import { refuseFaults } from "../../values/mod.ts";
import type { RegionOptions } from "../options.ts";
import { regionScope } from "../scope.ts";

const RESOURCE_NAME = /^projects\/([^/]+)\/locations\/([^/]+)\/batches\/([^/]+)$/;

export interface Reference {
  scope: Scope;
  id: string;
  name: string;
  /** "batch b in project p, region r" */
  what: string;
}

/** The batch that the next argument names, by its id or its whole name. */
export function referenceOf(input: Input<RegionOptions>): Reference {
  const typed = input.requiredArg();
  const [, project, region, id = typed] = RESOURCE_NAME.exec(typed) ?? [];
  return referenceTo(id, regionScope(input, { project, region }));
}

export function referenceTo(id: string, scope: Scope): Reference {
  refuseFaults([batchIdFault(id)]);
  const name = `${batchParent(scope)}/batches/${id}`;
  return { scope, id, name, what: `batch ${id} in ${describeScope(scope)}` };
}
