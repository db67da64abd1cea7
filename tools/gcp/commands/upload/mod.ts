import * as flags from "./flags.ts";

export const upload = flags.upload.action(async (input) =>
  (await import("./upload.ts")).upload(input)
);
