import assert from "node:assert/strict";
import { exportsOf } from "./cases/exports.ts";
import { readFixture } from "./fixture.ts";
import { missing } from "./losses.ts";

for (const [file, names] of Object.entries(readFixture("exports"))) {
  Deno.test(`${file} keeps its released exports and methods`, async () => {
    const today = await exportsOf(new URL(`../../${file}`, import.meta.url).href);
    assert.deepEqual(missing(names, today), []);
  });
}
