import { Command } from "../../../../characters/donna/mod.ts";
import * as flags from "./flags.ts";

export const datastore = new Command("datastore", "Read from Datastore").subcommands(
  flags.query.action(async (input) => (await import("./query.ts")).query(input)),
);
