import assert from "node:assert/strict";
import { isWindows, Sandbox } from "../support/ro.ts";
import { COMMAND_LINES } from "./cases/command_lines.ts";
import { outcomeOf } from "./cases/commands.ts";
import { readFixture } from "./fixture.ts";
import { losses } from "./losses.ts";

const RECORDED = readFixture("commands");

for (const [title, kinds] of Object.entries(COMMAND_LINES)) {
  // Windows cannot send Ctrl-C to a child.
  const ignore = isWindows && "interrupted" in kinds;
  Deno.test(`"${title}" keeps its exit codes and JSON`, { ignore }, async () => {
    const lines = Object.values(kinds).flat();
    assert.deepEqual(lines, Object.keys(RECORDED[title] ?? {}), "Record the fixtures again");
    const found = await Promise.all(lines.map(async (rest) => {
      const today = await outcomeOf(new Sandbox(), title, rest);
      return losses(RECORDED[title][rest], today, `${title} ${rest}`)
        .map((loss) => `${loss}\n${today.stderr}`.trim());
    }));
    assert.deepEqual(found.flat(), []);
  });
}
