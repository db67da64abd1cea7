// Deno opens /dev only with every permission. The source runs with loopback alone, so these need the binary.
import assert from "node:assert/strict";
import { serviceAccountKey } from "./support/google/key.ts";
import { cloudTest } from "./support/google/mod.ts";
import { identityOf } from "./support/google/sign_in.ts";
import { isWindows, RO } from "./support/ro.ts";

const ignore = isWindows || !Deno.env.get("RO_BIN");

async function shell(box, script) {
  const { code, stdout, stderr } = await box.spawn(["bash", "-c", script, "-", ...RO]).done;
  assert.equal(code, 0, stderr);
  return { stdout, stderr };
}

cloudTest("/dev/stdin and <(…) serve as files", async (box) => {
  const submit = '"$@" gcp job submit spark -p demo --cluster c --class A --dry-run';
  for (const source of ["/dev/stdin", "<(echo spark.a=1)"]) {
    const { stdout } = await shell(box, `echo spark.a=1 | ${submit} --properties-file ${source}`);
    assert.deepEqual(JSON.parse(stdout).job.sparkJob.properties, { "spark.a": "1" });
  }
  box.write({ messages: '{"data": "a"}\n{"data": "b"}\n' });
  const simulate = '"$@" gcp pubsub simulate --messages';
  const { stdout } = await shell(box, `${simulate} messages`);
  assert.match(stdout, /"b"/);
  for (
    const script of [`cat messages | ${simulate} /dev/stdin`, `${simulate} /dev/stdin <messages`]
  ) {
    assert.equal((await shell(box, script)).stdout, stdout);
  }
}, { ignore });

cloudTest("Ro reads and writes in /dev/shm", async (box) => {
  const { stdout } = await shell(
    box,
    `folder=$(mktemp -d -p /dev/shm); trap 'rm -r "$folder"' EXIT
    "$@" blogo init "$folder/blog" >&2 && "$@" gcp upload "$folder/blog" gs://bucket --dry-run`,
  );
  assert.match(stdout, /\.md\b/);
}, { ignore: ignore || Deno.build.os !== "linux" });

cloudTest("a key may come through a pipe, whose path is not remembered", async (box, google) => {
  box.write({ "key.json": serviceAccountKey("a") });
  await shell(box, '"$@" gcp cluster list --cred <(cat key.json)');
  assert.deepEqual(google.sent(/clusters/).map(identityOf), ["a@example.com"]);
  assert.doesNotMatch((await box.ok("memory list")).stdout, /\/dev\/|\/proc\//);
}, { ignore });
