import assert from "node:assert/strict";
import { cloudTest } from "./support/google/mod.ts";
import { commandsIn, furnish, runCommands } from "./support/manual.ts";
import { isWindows } from "./support/ro.ts";

const PAGES = ["examples/trending-hashtags/README.md", "examples/bigquery-wordcount/README.md"];

for (const page of PAGES) {
  cloudTest(`the commands in ${page} work`, async (box, google) => {
    furnish(box, google);
    const commands = commandsIn(page);
    assert.ok(commands.length > 0);
    await runCommands(box, commands);
  }, { ignore: isWindows });
}
