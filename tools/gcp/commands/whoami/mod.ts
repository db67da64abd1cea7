import * as flags from "./flags.ts";

export const whoami = flags.whoami.action(async (input) =>
  (await import("./whoami.ts")).whoami(input)
);
