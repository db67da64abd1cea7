import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { cloudTest, refusal } from "../../support/google/mod.ts";
import { isWindows } from "../../support/ro.ts";

const MIB = 1 << 20;
const SESSIONS = ".home/.ro/uploads";
const UPLOAD = "gcp upload big big -b bucket";
const ONCE = { env: { RO_RETRIES: "0" } };

/** Leaves a session that holds the file's first 3 MiB. */
async function breakOff(box, google, flags = "") {
  google.inject(/^PUT/, (request) => {
    request.body = request.body.subarray(0, 3 * MIB);
    return "lose";
  });
  const { code, stderr } = await box.ro(`${UPLOAD} ${flags}`, ONCE);
  assert.equal(code, 1);
  return stderr;
}

function assertStored(box, { storage }) {
  const stored = storage.objects.get("big").bytes;
  assert.equal(Buffer.compare(stored, Deno.readFileSync(box.path("big"))), 0);
  assert.deepEqual(box.list(SESSIONS), []);
}

cloudTest("a new run resumes a large file, from a private session", async (box, google) => {
  box.write({ big: randomBytes(8 * MIB) });
  const first = await breakOff(box, google, "--trace");
  const file = `${SESSIONS}/${box.list(SESSIONS)[0]}`;
  assert.equal(JSON.parse(box.read(file)).version, 1);
  if (!isWindows) assert.equal(Deno.statSync(box.path(file)).mode & 0o777, 0o600);

  google.inject(/^PUT/, ({ line }) => ({ status: 502, body: `Cannot forward ${line}` }));
  const { stderr } = await box.ok(`${UPLOAD} --trace`);
  assert.match(stderr, /Cannot forward/);
  assert.doesNotMatch(first + stderr, /upload_id=\d/);
  assert.equal(google.sent(/^PUT/).at(-1).body.length, 5 * MIB);
  assert.equal(google.storage.sessions.length, 1);
  assertStored(box, google);
});

const rewrite = (box, edit) => {
  const file = `${SESSIONS}/${box.list(SESSIONS)[0]}`;
  box.write({ [file]: edit(JSON.parse(box.read(file))) });
};
const SPOILERS = {
  "the file has changed": (box) => box.write({ big: randomBytes(8 * MIB) }),
  "the object has changed": (_, { storage }) => storage.put("big", "theirs"),
  "it has expired": (_, google) => google.inject(/upload_id=0/, refusal(410)),
  "it has finished, and its object is gone": (_, { storage }) => storage.sessions[0].record = {},
  "its format is newer": (box) => rewrite(box, (saved) => ({ ...saved, version: 2 })),
  "its file is damaged": (box) => rewrite(box, () => '{"vers'),
};
for (const [when, spoil] of Object.entries(SPOILERS)) {
  cloudTest(`a saved session is ignored if ${when}`, async (box, google) => {
    box.write({ big: randomBytes(8 * MIB) });
    await breakOff(box, google);
    spoil(box, google);
    await box.ok(UPLOAD, ONCE);
    assert.equal(google.storage.sessions.length, 2);
    assertStored(box, google);
  });
}

cloudTest("an upload needs no folder of Ro's", async (box, google) => {
  box.write({ big: randomBytes(8 * MIB), [SESSIONS]: "a file in the way" });
  assert.match((await box.ok(UPLOAD)).stderr, /may not be able to resume/);
  assert.ok(google.storage.objects.has("big"));
});

cloudTest("a file that grows is not reported as whole", async (box, google) => {
  for (const [size, pattern] of [[10, /multipart/], [8 * MIB, /^PUT/]]) {
    box.write({ big: randomBytes(size) });
    google.inject(pattern, () => Deno.writeTextFileSync(box.path("big"), "more", { append: true }));
    const { stdout } = await box.fails(1, UPLOAD, /big: The file changed during the upload/);
    assert.match(stdout, /Uploaded 0 files/);
  }
});

cloudTest("a file that changes is not sent again under its old checksum", async (box, google) => {
  google.storage.put("big", "good");
  for (const keepsItsTime of [false, true]) {
    const write = () => {
      box.write({ big: randomBytes(8 * MIB) });
      if (keepsItsTime) Deno.utimeSync(box.path("big"), 1, 1);
    };
    write();
    google.inject(/^POST/, write);
    await box.fails(1, UPLOAD, /The file changed during the upload/);
    assert.equal(google.sent(/^PUT/).length, keepsItsTime ? 1 : 0);
  }
  assert.deepEqual(google.storage.texts(), { big: "good" });
  assert.deepEqual(box.list(SESSIONS), []);
});

cloudTest("a session that expires in mid-upload gives way to a new one", async (box, google) => {
  for (const status of [404, 410]) {
    box.write({ big: randomBytes(8 * MIB) });
    google.inject(/^PUT/, refusal(status));
    await box.ok(UPLOAD);
    assertStored(box, google);
  }
  assert.equal(google.storage.sessions.length, 4);
});

cloudTest("a file that grows in mid-stream leaves the old object", async (box, google) => {
  google.storage.put("big", "good");
  box.write({ big: randomBytes(8 * MIB) });
  const growOnceSending = `
    const send = fetch;
    globalThis.fetch = (url, request) => {
      if (request.method === "PUT") Deno.writeTextFileSync("big", "more", { append: true });
      return send(url, request);
    };`;
  const { code, stderr } = await box.startAfter(growOnceSending, UPLOAD).done;
  assert.match(stderr, /The file changed during the upload/);
  assert.deepEqual([code, google.storage.objects.get("big").record.size], [1, "4"]);
});
