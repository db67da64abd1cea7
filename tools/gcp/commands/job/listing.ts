import type { Input } from "../../../../characters/donna/mod.ts";
import { refuseFaults } from "../../values/mod.ts";
import type { ListOptions } from "../options.ts";

const USUAL_PAGE_SIZE = 100;

/** The page size for a list of jobs, batches or templates. As in gcloud, these have no --uri. */
export function pageSizeOf(input: Input<ListOptions>): string {
  refuseFaults([input.hasFlag("uri") && "This list has no --uri. Choose fields with --format."]);
  return String(input.getIntOption("page-size").value || USUAL_PAGE_SIZE);
}
