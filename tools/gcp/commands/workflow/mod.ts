import { Command } from "../../../../characters/donna/mod.ts";
import * as flags from "./flags.ts";

export const workflow = new Command("workflow", "Check, store and run Dataproc workflow templates")
  .alias("workflow-templates")
  .subcommands(
    flags.check.action(async (input) => (await import("./check.ts")).check(input.requiredArg())),
    flags.render.action(async (input) => (await import("./render.ts")).render(input)),
    flags.graph.action(async (input) => (await import("./graph.ts")).graph(input.requiredArg())),
    flags.run.action(async (input) => (await import("./run_file.ts")).run(input)),
    flags.store.action(async (input) => (await import("./import.ts")).importTemplate(input)),
    flags.retrieve.action(async (input) => (await import("./export.ts")).exportTemplate(input)),
    flags.list.action(async (input) => (await import("./list.ts")).list(input)),
    flags.describe.action(async (input) => (await import("./describe.ts")).describe(input)),
    flags.instantiate.action(async (input) =>
      (await import("./instantiate.ts")).instantiate(input)
    ),
    flags.remove.action(async (input) => (await import("./delete.ts")).remove(input)),
  );
