import assert from "node:assert/strict";
import { utf16 } from "../../support/blog.ts";
import { serviceAccountKey as key } from "../../support/google/key.ts";
import { cloudTest, FakeGoogle, refusal } from "../../support/google/mod.ts";
import { assertIncludes } from "../../support/ro.ts";

const NO_TOKEN = { env: { CLOUDSDK_AUTH_ACCESS_TOKEN: "" } };

/** The token of the last request, or the account that signed it. */
function lastIdentity(google) {
  const token = google.requests.at(-1).headers.authorization?.replace("Bearer ", "");
  const claims = token?.split(".")[1];
  return claims ? JSON.parse(atob(claims.replaceAll("-", "+").replaceAll("_", "/"))).iss : token;
}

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
    const who = async (args, options) => await box.ok(args, options) && lastIdentity(google);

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

cloudTest("transient failures are retried under one requestId", async (box, google) => {
  for (const fault of [refusal(429), refusal(503), "lose"]) google.inject(/^POST/, fault);
  google.inject(/operations/, "drop");
  await box.ok("gcp cluster -b bucket");
  const ids = google.sent(/^POST/).map(({ url }) => url.searchParams.get("requestId"));
  assert.deepEqual(ids, Array(4).fill(ids[0]));
  assert.equal(google.dataproc.operations.size, 1);
});

cloudTest("each refusal becomes one line with a remedy", async (box, google) => {
  const disabled = {
    details: [{ "@type": "type.googleapis.com/google.rpc.ErrorInfo", reason: "SERVICE_DISABLED" }],
  };
  const cases = [
    [refusal(401), /CLOUDSDK_AUTH_ACCESS_TOKEN did not pass, so renew it/],
    [
      refusal(403, "Permission 'dataproc.clusters.list' denied."),
      /dataproc\.clusters\.list.*grant .* a role/,
    ],
    [
      refusal(403, "Not enabled.", disabled),
      /gcloud services enable dataproc\.googleapis\.com --project demo/,
    ],
    [refusal(404), /you meant project demo, region us-central1/],
    [refusal(409), /choose another name/],
    [refusal(429), /quota is used up/],
    [refusal(400, "Insufficient 'CPUS' quota.\nRequested 96."), /Requested 96.*quota is used up/],
    [
      { status: 502, body: "<html><title>Bad Gateway</title></html>" },
      /502 \(Bad Gateway\).*try again later/,
    ],
    [{ status: 200, body: "<html>Log in to the Wi-Fi</html>" }, /did not answer in JSON/],
    [{ status: 308 }, /something redirects/],
    ["hang", /Cannot reach Dataproc .* no answer in/],
  ];
  for (const [fault, message] of cases) {
    google.inject(/clusters/, fault);
    const env = { RO_RETRIES: "0", RO_TIMEOUT: fault === "hang" ? "1" : "" };
    const { stderr } = await box.fails(1, "gcp cluster list", message, { env });
    assert.equal(stderr.trim().split("\n").length, 1, stderr);
  }
});

cloudTest("a server that has gone is named", async (box) => {
  const gone = await FakeGoogle.start();
  await gone.close();
  const env = { ...gone.env, RO_RETRIES: "1" };
  await box.fails(
    1,
    "gcp cluster list",
    /Cannot reach Dataproc at http.*refused.*Check the network/i,
    { env },
  );
});
