import type { Input } from "../../../../characters/donna/mod.ts";
import { jobIdFault } from "../../api/dataproc/mod.ts";
import { refuseFaults } from "../../values/mod.ts";

export function idOf(input: Input<never>): string {
  const id = input.requiredArg();
  refuseFaults([jobIdFault(id)]);
  return id;
}
