import { note, print } from "../../../characters/effie/mod.ts";
import type { Output } from "./output.ts";

/** Says what was done. Where a format is chosen, stdout holds the resource alone. */
export function report(output: Output, sentence: string, resource?: object): void {
  if (!output.isChosen) return print(sentence);
  note(sentence);
  if (resource) output.resource(resource);
}
