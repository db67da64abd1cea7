import { UsageError } from "../../../../characters/cassandra.ts";
import type { Command, Input } from "../../../../characters/donna/mod.ts";

export type LocalOptions = "local" | "local-storage" | "map-file";

export function localOptions<K extends string>(command: Command<K>): Command<K | LocalOptions> {
  const group = "On this machine";
  return command
    .expectFlag("", "local", "Run on your own Spark, with no project or cluster", { group })
    .expectStrOption("", "local-storage", "gs://bucket/x is bucket/x in this folder", "", {
      group,
      placeholder: "folder",
    })
    .expectMapOption("", "map-file", "A local file in place of one of the job's, as URI=PATH", {
      group,
    });
}

/** Any command may ask. A line that forgot --local must not go on to bill. */
export function isLocal(anyInput: Input<never>): boolean {
  const input = anyInput as Input<LocalOptions>;
  if (!input.declares("local")) return false;
  if (input.hasFlag("local")) return true;
  const stray = (["local-storage", "map-file"] as const).find((name) => input.wasPassed(name));
  if (stray) throw new UsageError(`--${stray} needs --local.`);
  return false;
}
