import assert from "node:assert/strict";
import { findProgram, localCloudEnv } from "../../scripts/services.ts";

/** Runs the real gcloud against the test's server. */
export async function gcloud(box, google, args) {
  const env = localCloudEnv(google.host, box.path(".gcloud"));
  const words = Array.isArray(args) ? args : args.split(" ");
  const result = await box.spawn([findProgram("gcloud"), ...words], { env }).done;
  assert.equal(result.code, 0, result.stderr);
  return result;
}
