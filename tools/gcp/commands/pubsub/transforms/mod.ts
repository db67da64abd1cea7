import { Command } from "../../../../../characters/donna/mod.ts";
import * as flags from "./flags.ts";

export const transforms = new Command("message-transforms", "Try transforms on the service")
  .subcommands(
    flags.validate.action(async (input) => (await import("./validate.ts")).validate(input)),
    flags.test.action(async (input) => (await import("./try_message.ts")).tryMessage(input)),
  );
