import assert from "node:assert/strict";
import { startDatastore } from "../../scripts/services.ts";
import { Sandbox } from "../support/ro.ts";

Deno.test("queries page through Google's Datastore emulator", async () => {
  await using emulator = await startDatastore();
  const box = new Sandbox({}, {
    DATASTORE_EMULATOR_HOST: emulator.host,
    GOOGLE_CLOUD_PROJECT: "demo",
  });
  for (const start of [0, 500, 1000]) {
    const mutations = Array.from({ length: 500 }, (_, n) => ({
      upsert: {
        key: { path: [{ kind: "Row", name: `r${start + n}` }] },
        properties: { n: { integerValue: `${start + n}` } },
      },
    }));
    const body = JSON.stringify({ mode: "NON_TRANSACTIONAL", mutations });
    const headers = { "content-type": "application/json" };
    await (await fetch(`http://${emulator.host}/v1/projects/demo:commit`, {
      method: "POST",
      headers,
      body,
    })).text();
  }
  const numbers = async (rest) =>
    (await box.json(["gcp", "datastore", "query", `SELECT * FROM Row ${rest}`, "--json"])).map((
      { n },
    ) => n);
  const range = (from, length) => Array.from({ length }, (_, n) => from + n);
  assert.deepEqual(await numbers("ORDER BY n"), range(0, 1500));
  assert.deepEqual(await numbers("ORDER BY n LIMIT 450 OFFSET 1020"), range(1020, 450));
  assert.deepEqual(await numbers("WHERE n < 0"), []);
  await box.fails(1, ["gcp", "datastore", "query", "SELEKT"], /Datastore answered 400/);
});
