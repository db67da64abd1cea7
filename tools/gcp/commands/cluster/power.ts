import { printJson } from "../../../../characters/effie/mod.ts";
import { conclude } from "../outcome.ts";
import { outputFor } from "../output.ts";
import type { PowerInput } from "./flags.ts";
import { secondsIn, sourceOf, start, wait } from "./operation.ts";
import { referenceOf } from "./reference.ts";

export async function power(input: PowerInput, verb: "start" | "stop"): Promise<void> {
  const { scope, id, name, what } = referenceOf(input);
  const output = await outputFor(input);
  const timeout = secondsIn(input, "timeout");
  if (input.hasFlag("dry-run")) return printJson({ method: "POST", resource: `${name}:${verb}` });
  const deed = `${verb} ${what}`;
  const started = await start({ method: `${verb}Cluster`, deed, source: sourceOf(input) }, {
    clusterName: id,
  }, scope);
  const { operation } = started;
  if (input.hasFlag("async")) {
    return conclude(output, `Asked to ${deed}: ${operation.name}`, operation);
  }
  const sentence = verb === "start" ? `Started ${what}.` : `Stopped ${what}. Its disks still bill.`;
  conclude(output, sentence, await wait(started, "Run the command again.", timeout));
}
