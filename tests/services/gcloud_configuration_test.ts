/** Ro beside the real gcloud, on a folder that gcloud wrote. */
import assert from "node:assert/strict";
import { findProgram, localCloudEnv } from "../../scripts/services.ts";
import { externalKey, serviceAccountKey } from "../support/google/key.ts";
import { cloudTest } from "../support/google/mod.ts";
import { identityOf } from "../support/google/sign_in.ts";

/** Gives both programs one folder, and neither a token nor a project. */
function shareFolder(box, google) {
  Object.assign(box.env, localCloudEnv(google.host, box.path(".gcloud")));
  delete box.env.CLOUDSDK_AUTH_ACCESS_TOKEN;
  delete box.env.CLOUDSDK_CORE_PROJECT;
  return async (line) => {
    const { code, stderr } = await box.spawn([findProgram("gcloud"), ...line.split(" ")]).done;
    assert.equal(code, 0, stderr);
  };
}

function lastCall(google) {
  const request = google.sent(/clusters/).at(-1);
  return [request.url.pathname, identityOf(request), request.headers["x-goog-user-project"]];
}

cloudTest("Ro asks where, and as whom, gcloud does", async (box, google) => {
  const gcloud = shareFolder(box, google);
  box.write({ token: "from-file\n", "key.json": serviceAccountKey("unused") });
  await gcloud("config configurations create work");
  const settings = [
    "project work-project",
    "dataproc/region europe-west1",
    "billing/quota_project payer",
    `auth/credential_file_override ${box.path("key.json")}`,
    `auth/access_token_file ${box.path("token")}`,
  ];
  for (const setting of settings) await gcloud(`config set ${setting}`);
  const expected = [
    "/v1/projects/work-project/regions/europe-west1/clusters",
    "from-file",
    "payer",
  ];
  await gcloud("dataproc clusters list");
  assert.deepEqual(lastCall(google), expected);
  google.requests.length = 0;
  await box.ok("gcp cluster list");
  assert.deepEqual(lastCall(google), expected);
});

cloudTest("Ro uses the logins that gcloud stores", async (box, google) => {
  const gcloud = shareFolder(box, google);
  const url = `${google.url}/v1/projects/-/serviceAccounts/ci@example.com:generateAccessToken`;
  box.write({
    "key.json": {
      ...serviceAccountKey("a"),
      token_uri: `${google.url}/token`,
      client_id: "1",
      private_key_id: "1",
    },
    subject: "ci",
    "external.json": externalKey(google, box.path("subject"), {
      service_account_impersonation_url: url,
    }),
  });
  google.inject(
    /^POST \/token/,
    { status: 200, body: { access_token: "t", expires_in: 3600 } },
    Infinity,
  );
  await gcloud("auth activate-service-account --key-file key.json");
  await gcloud("auth login --cred-file external.json");
  box.remove("key.json");
  box.remove("external.json");
  await box.ok("gcp cluster list -p demo");
  assert.match(lastCall(google)[1], /^ci-\d$/);
  await box.ok("gcp cluster list -p demo --account a@example.com");
  assert.equal(lastCall(google)[1], "a@example.com");
});
