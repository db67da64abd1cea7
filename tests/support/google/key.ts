import { generateKeyPairSync } from "node:crypto";

const { privateKey } = generateKeyPairSync("rsa", {
  modulusLength: 2048,
  privateKeyEncoding: { format: "pem", type: "pkcs8" },
  publicKeyEncoding: { format: "pem", type: "spki" },
});

/** A made-up key, which signs its own tokens and so calls nobody. */
export function serviceAccountKey(name) {
  return {
    type: "service_account",
    project_id: `${name}-project`,
    client_email: `${name}@example.com`,
    private_key: privateKey,
  };
}

/** A made-up login, as gcloud stores it. The token server answers it with "name-1", "name-2", … */
export function userKey(name, more = {}) {
  return {
    type: "authorized_user",
    client_id: "client",
    client_secret: "SECRET-of-client",
    refresh_token: `SECRET-${name}`,
    ...more,
  };
}

/** Trades the text of `file` for a token, at `google`. */
export function externalKey(google, file, more = {}) {
  return {
    type: "external_account",
    audience:
      "//iam.googleapis.com/projects/1/locations/global/workloadIdentityPools/p/providers/p",
    subject_token_type: "urn:ietf:params:oauth:token-type:jwt",
    token_url: `${google.url}/v1/token`,
    credential_source: { file },
    ...more,
  };
}
