import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { startStorage } from "../../scripts/services.ts";
import { assertIncludes, Sandbox } from "../support/ro.ts";

Deno.test("uploads to fake-gcs-server read back byte for byte", async () => {
  await using server = await startStorage();
  const files = {
    "empty": new Uint8Array(),
    "a b/ü #1?%+.json": randomBytes(1000),
    "medium.bin": randomBytes(3 << 20),
    "deep/er/large.bin": randomBytes((20 << 20) + 3),
  };
  const box = new Sandbox(files, { STORAGE_EMULATOR_HOST: server.host });
  const download = (name) =>
    fetch(
      `http://${server.host}/storage/v1/b/bucket/o/${encodeURIComponent(`x/${name}`)}?alt=media`,
    );

  assertIncludes((await box.ok("gcp upload . gs://bucket/x")).stdout, "Uploaded 4 files");
  for (const [name, bytes] of Object.entries(files)) {
    assert.equal(Buffer.compare(await (await download(name)).bytes(), bytes), 0, name);
  }

  box.remove("a b");
  box.write({ "empty": "no longer" });
  const { stdout } = await box.ok("gcp upload . gs://bucket/x --delete --yes");
  assertIncludes(stdout, "Uploaded 1 file", "2 unchanged, 1 deleted");
  assert.equal(await (await download("empty")).text(), "no longer");
  const gone = await download("a b/ü #1?%+.json");
  await gone.body.cancel();
  assert.equal(gone.status, 404);
});
