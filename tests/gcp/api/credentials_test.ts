import assert from "node:assert/strict";
import { utf16 } from "../../support/blog.ts";
import { serviceAccountKey as key } from "../../support/google/key.ts";
import { cloudTest, refusal } from "../../support/google/mod.ts";
import { identityOf } from "../../support/google/sign_in.ts";
import { assertIncludes } from "../../support/ro.ts";

const NO_TOKEN = { env: { CLOUDSDK_AUTH_ACCESS_TOKEN: "" } };

cloudTest(
  "credentials: --cred, then the token, then memory, then the default",
  async (box, google) => {
    box.write({
      "keys/a.json": utf16(JSON.stringify(key("a"))),
      "adc.json": key("adc"),
      "f.txt": "f",
    });
    box.env.GOOGLE_APPLICATION_CREDENTIALS = box.path("adc.json");
    assert.equal((await box.ok("gcp cluster list -cred adc.json --json -p unused")).stderr, "");
    await box.ok("memory forget --all");
    const who = async (args, options) =>
      await box.ok(args, options) && identityOf(google.requests.at(-1));

    assert.equal(await who("gcp cluster list -p a-project", NO_TOKEN), "adc@example.com");
    assert.equal(await who("gcp cluster list -cred keys/a.json"), "a@example.com");
    assertIncludes(google.requests.at(-1).line, "/projects/a-project/");
    assert.equal(await who("gcp cluster list -p a-project"), "made-up-token");
    assert.equal(
      await who("gcp cluster list -p a-project", { ...NO_TOKEN, cwd: "keys" }),
      "a@example.com",
    );

    await box.ok("gcp upload f.txt one -b bucket -r keys/a.json");
    assert.equal(await who("gcp upload f.txt gs://bucket/two", NO_TOKEN), "a@example.com");
    // The file's name is the hash of the namespace, which every release must keep.
    assert.deepEqual(box.list(".home/.ro/cache"), ["669af74006b12b1f.json"]);
    const stored = box.read(".home/.ro/cache/669af74006b12b1f.json");
    assert.deepEqual(JSON.parse(stored).entries, {
      "key/project/a-project": box.path("keys/a.json"),
      "key/bucket/bucket": box.path("keys/a.json"),
    });

    box.remove("keys");
    await box.fails(
      1,
      "gcp cluster list -p a-project",
      /does not exist\. Ro remembered it/,
      NO_TOKEN,
    );
  },
);

cloudTest("a key is not remembered after a failure, and never printed", async (box, google) => {
  box.write({ "a.json": key("a") });
  google.inject(/clusters/, refusal(403));
  const { stderr } = await box.ro("gcp cluster list -r a.json --trace");
  assert.doesNotMatch(stderr, /PRIVATE KEY|Bearer|eyJ/);
  assert.deepEqual(await box.json("memory list --json"), []);
});

cloudTest("a wrong or missing key is one sentence with a remedy", async (box) => {
  box.write({
    "text.json": "SECRET, not JSON",
    "client.json": { installed: {} },
    "half.json": { ...key("a"), private_key: undefined },
    "broken.json": { ...key("a"), private_key: "SECRET" },
  });
  const cases = {
    "none.json": /does not exist\. Pass --cred/,
    "text.json": /it is not JSON\. Pass --cred/,
    "client.json": /not that of a Google credential/,
    "half.json": /no "private_key"/,
    "broken.json": /Cannot sign in with the key "broken\.json"/,
    '{"private_key":"SECRET"}': /takes a file's path/,
  };
  for (const [file, message] of Object.entries(cases)) {
    assert.doesNotMatch(
      (await box.fails(1, `gcp cluster list -r ${file}`, message)).stderr,
      /SECRET/,
    );
  }
  await box.fails(1, "gcp cluster list", /no credentials\. Pass a key with --cred/, NO_TOKEN);
  await box.fails(2, ["gcp", "cluster", "list", "-p", ""], /--project is empty/);
  await box.fails(2, "gcp cluster list", /Name the project/, {
    env: { CLOUDSDK_CORE_PROJECT: "" },
  });
});

cloudTest("an emulator is sent no credentials", async (box, google) => {
  box.write({ "a.json": key("a"), "dir/f.txt": "f", "dir/large": new Uint8Array(9 << 20) });
  await box.ok("gcp upload dir gs://bucket -r a.json", {
    env: { STORAGE_EMULATOR_HOST: google.host },
  });
  assert.deepEqual([...google.storage.objects.keys()].sort(), ["f.txt", "large"]);
  assert.deepEqual(google.requests.filter(({ headers }) => headers.authorization), []);
});

cloudTest("the region follows the zone, and is remembered per project", async (box, google) => {
  const regionOf = async (args) =>
    await box.ok(`gcp cluster ${args}`) && /regions\/([^/]+)/.exec(google.requests.at(-1).line)[1];
  assert.equal(await regionOf("list"), "us-central1");
  assert.equal(await regionOf("-b bucket --zone europe-west4-b --async"), "europe-west4");
  assert.equal(await regionOf("list"), "europe-west4");
  assert.equal(await regionOf("list -p other"), "us-central1");
  await box.fails(
    2,
    "gcp cluster -b bucket --zone europe-west4-b --region us-east1",
    /not in us-east1/,
  );
});
