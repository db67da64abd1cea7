import type { Input } from "../../../../characters/donna/mod.ts";
import { describeScope, type Scope } from "../../api/connection/mod.ts";
import { jobIdFault } from "../../api/dataproc/mod.ts";
import { refuseFaults } from "../../values/mod.ts";
import type { RegionOptions } from "../options.ts";
import { regionScope } from "../scope.ts";

const RESOURCE_NAME = /^projects\/([^/]+)\/regions\/([^/]+)\/jobs\/([^/]+)$/;

/** The job that the next argument names, by its id or its whole name. */
export function referenceOf(
  input: Input<RegionOptions>,
): { scope: Scope; jobId: string; what: string } {
  const typed = input.requiredArg();
  const [, project, region, jobId = typed] = RESOURCE_NAME.exec(typed) ?? [];
  refuseFaults([jobIdFault(jobId)]);
  const scope = regionScope(input, { project, region });
  return { scope, jobId, what: `job ${jobId} in ${describeScope(scope)}` };
}
