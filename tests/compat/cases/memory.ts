/** Bran's files, and the commands that depend on them. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { sep } from "node:path";
import { serviceAccountKey } from "../../support/google/key.ts";
import { under } from "../fixture.ts";
import { withCloud } from "./cloud.ts";

/** Stands for the sandbox in the remembered paths of keys. */
const HERE = "<here>/";

// Each leaves one kind of memory. They use different keys, so that none can stand in for another.
const LESSONS = [
  "gcp upload notes.txt gs://bucket/notes.txt --cred uploader.json",
  "gcp cluster list --project shop --region europe-west4 --cred operator.json",
];

const RECALLS = [
  "gcp upload notes.txt gs://bucket/again.txt",
  "gcp pubsub topics list --project shop",
  "gcp cluster list --project shop",
];

const hereIn = (box) => JSON.stringify(box.dir + sep).slice(1, -1);

export async function recordMemory(release) {
  const box = release.sandbox();
  for (const line of LESSONS) assert.equal((await signedIn(box, line)).code, 0, line);
  const files = Object.fromEntries(
    Object.entries(box.snapshot(".home/.ro"))
      .map(([name, text]) => [name, text.replaceAll(hereIn(box), HERE)]),
  );
  const namespaces = new Set((await box.json("memory list --json")).map((row) => row.namespace));
  assert.deepEqual([...namespaces].sort(), release.namespaces().sort(), "Add to LESSONS");

  const recalls = {};
  for (const line of RECALLS) {
    recalls[line] = await signedIn(restoreMemory(release.sandbox(), files), line);
    assert.equal(recalls[line].code, 0, line);
  }
  return { files, listed: await remembered(box), recalls };
}

export function restoreMemory(box, files) {
  for (const [name, text] of Object.entries(under(".home/.ro", files))) {
    box.write({ [name]: text.replaceAll(HERE, hereIn(box)) });
  }
  return box;
}

/** The values by key. The namespace is left out, since a later Ro may migrate it. */
export async function remembered(box) {
  const rows = await box.json("memory list --json");
  return Object.fromEntries(
    rows.map(({ key, value }) => [key, value.replace(box.dir + sep, HERE)]),
  );
}

/** Runs `line` with no token or project at hand, and tells who signed in, and to which region. */
export function signedIn(box, line) {
  box.write({
    "notes.txt": "notes",
    "uploader.json": serviceAccountKey("uploader"),
    "operator.json": serviceAccountKey("operator"),
  });
  return withCloud(box, async (google) => {
    delete box.env.CLOUDSDK_AUTH_ACCESS_TOKEN;
    delete box.env.CLOUDSDK_CORE_PROJECT;
    const { code } = await box.ro(line);
    const distinct = (read) => [...new Set(google.requests.flatMap((sent) => read(sent) ?? []))];
    return {
      code,
      signers: distinct(({ headers }) => headers.authorization && issuerOf(headers.authorization)),
      regions: distinct(({ url }) => /\/regions\/([^/]+)/.exec(url.pathname)?.[1]),
    };
  });
}

function issuerOf(bearer) {
  return JSON.parse(Buffer.from(bearer.split(".")[1], "base64url")).iss;
}
