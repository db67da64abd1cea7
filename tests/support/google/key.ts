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
