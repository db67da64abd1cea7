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

/** Drops empty texts, lists and objects, which mean the same to the API as absent ones. */
export function pruned(value) {
  if (Array.isArray(value)) return value.map(pruned);
  if (typeof value !== "object") return value;
  const entries = Object.entries(value).map(([key, item]) => [key, pruned(item)]);
  return Object.fromEntries(
    entries.filter(([, item]) =>
      typeof item === "object" ? Object.keys(item).length : item !== "" && item !== undefined
    ),
  );
}
