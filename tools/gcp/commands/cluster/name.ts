import { UsageError } from "../../../../characters/cassandra.ts";
import type { Input } from "../../../../characters/donna/mod.ts";

export function nameOf(input: Input<"name">): string {
  const { value, passed } = input.getStrOption("name");
  const argument = input.nextArg() ?? value;
  if (passed && argument !== value) {
    throw new UsageError(`Name one cluster: "${argument}" or "${value}".`);
  }
  return argument;
}
