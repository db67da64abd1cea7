import { Command } from "../../../../characters/donna/mod.ts";
import { type InputOf, jsonOptions, regionOptions } from "../options.ts";

export const whoami = new Command(
  "whoami",
  "Show the account, project and region, and their sources",
)
  .expectStrOption("b", "bucket", "Take the key remembered for this bucket into account")
  .with(regionOptions)
  .with(jsonOptions)
  .example("ro gcp whoami");

export type WhoamiInput = InputOf<typeof whoami>;
