import assert from "node:assert/strict";
import { Sandbox } from "../support/ro.ts";
import { buildProbe, probeData, templateUses } from "./cases/templates.ts";
import { readFixture } from "./fixture.ts";
import { losses } from "./losses.ts";

const { templates, names, pages, uses, values } = readFixture("templates");

Deno.test("every released template name renders the pages that it did", async () => {
  const box = new Sandbox();
  await buildProbe(box, templates, names);
  assert.deepEqual(losses(uses, templateUses(box, templates, pages)), []);
});

Deno.test("every released data name, helper and partial gives what it did", async () => {
  assert.deepEqual(losses(values, await probeData(new Sandbox(), templates, names, pages)), []);
});
