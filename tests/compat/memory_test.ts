import assert from "node:assert/strict";
import { Sandbox } from "../support/ro.ts";
import { remembered, restoreMemory, signedIn } from "./cases/memory.ts";
import { readFixture } from "./fixture.ts";

const { files, listed, recalls } = readFixture("memory");

for (const [line, recorded] of Object.entries(recalls)) {
  Deno.test(`"${line}" uses what the release remembered`, async () => {
    assert.deepEqual(await signedIn(restoreMemory(new Sandbox(), files), line), recorded);
  });
}

Deno.test("what the release remembered is listed whole, and can be forgotten", async () => {
  const box = restoreMemory(new Sandbox(), files);
  assert.deepEqual(await remembered(box), listed);
  const [first, ...others] = Object.entries(listed);
  await box.ok(["memory", "forget", first[0]]);
  assert.deepEqual(await remembered(box), Object.fromEntries(others));
});
