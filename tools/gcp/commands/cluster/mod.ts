import * as flags from "./flags.ts";

export const cluster = flags.cluster.action(async (input) =>
  (await import("./create.ts")).create(input)
).subcommands(
  flags.create.action(async (input) => (await import("./create.ts")).create(input)),
  flags.list.action(async (input) => (await import("./list.ts")).list(input)),
  flags.describe.action(async (input) => (await import("./describe.ts")).describe(input)),
  flags.remove.action(async (input) => (await import("./delete.ts")).remove(input)),
);
