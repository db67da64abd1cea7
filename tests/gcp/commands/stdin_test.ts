import assert from "node:assert/strict";
import { join } from "node:path";
import { serviceAccountKey } from "../../support/google/key.ts";
import { cloudTest } from "../../support/google/mod.ts";
import { ROOT } from "../../support/ro.ts";

const example = (name) => Deno.readTextFileSync(join(ROOT, "examples", name));
const TERASORT = example("workflows/terasort.yaml");
const VALUES = "ROWS: 1\nINPUT: hdfs:///a\nOUTPUT: hdfs:///b\nWORKERS: 2\n";
const JOB = "job submit hadoop --cluster c --id j --jar gs://bucket/j.jar --dry-run";

const LINES = [
  ["workflow check FILE", "t.yaml", TERASORT],
  ["workflow import sort --source FILE --dry-run", "t.yaml", TERASORT],
  ["workflow render flow.yaml --parameters-file FILE", "v.yaml", VALUES],
  [
    'pubsub simulate --message {"card":"12345"} --message-transforms-file FILE',
    "u.js",
    example("pubsub/redact.js"),
  ],
  [
    "pubsub topics create abc --dry-run --message-transforms-file FILE",
    "u.yaml",
    "# Mine\n- javascriptUdf: {functionName: f, code: 'function f(m) { return m }'}\n",
  ],
  [
    "pubsub schemas create abc --type avro --definition-file FILE --dry-run",
    "s.avsc",
    example("pubsub/order.avsc"),
  ],
  [
    `${JOB} --bigquery-output a.b --bigquery-temp gs://bucket/t --bigquery-schema FILE`,
    "s.json",
    '[{"name":"a","type":"STRING"}]',
  ],
  [`${JOB} --properties-file FILE`, "p.properties", "a=b\n"],
];

cloudTest('"-" gives what the file does', async (box) => {
  const steady = ({ stdout }) => stdout.replace(/"requestId": ".*"/, "");
  for (const [line, name, stdin] of LINES) {
    box.write({ [name]: stdin, "flow.yaml": TERASORT });
    const fromFile = await box.ok(`gcp ${line.replace("FILE", name)}`);
    assert.equal(
      steady(await box.ok(`gcp ${line.replace("FILE", "-")}`, { stdin })),
      steady(fromFile),
      line,
    );
  }
  await box.fails(1, "gcp workflow check -", /^stdin:1/, { stdin: "a: b: c" });
  await box.fails(2, "gcp workflow render - --parameters-file -", /Only one file can be "-"/);
});

cloudTest("upload takes stdin, and leaves no copy of it", async (box, google) => {
  Deno.mkdirSync(box.path("tmp"));
  const options = { stdin: "a,b\n", env: { TMPDIR: box.path("tmp") } };
  await box.ok("gcp upload - gs://bucket/d/rows.csv", options);
  assert.deepEqual(Object.values(google.storage.texts()), ["a,b\n"]);
  assert.match(Object.keys(google.storage.texts())[0], /d\/rows\.csv$/);
  assert.deepEqual(box.list("tmp"), []);
  await box.fails(2, "gcp upload - gs://bucket/d/", /Stdin has no name/, options);
});

cloudTest("a key on stdin is used, and not remembered", async (box) => {
  await box.ok("gcp cluster list -p demo --cred -", {
    stdin: JSON.stringify(serviceAccountKey("demo")),
  });
  assert.doesNotMatch((await box.ok("memory list")).stdout, /key/);
});
