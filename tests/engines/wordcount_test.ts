import assert from "node:assert/strict";
import { join } from "node:path";
import { maven } from "../../scripts/hashtags.ts";
import { ROOT, Sandbox } from "../support/ro.ts";

Deno.test("the word count runs on Hadoop, and the real connector reads Ro's properties", async () => {
  const box = new Sandbox();
  const { stdout } = await box.ok(
    "gcp job submit hadoop -p demo --cluster c --id j1 --jar gs://bucket/job.jar --dry-run " +
      "--bigquery-input example.com:public:samples.hamlet --bigquery-output reports.words " +
      "--bigquery-schema Word:STRING,Count:INTEGER --bigquery-temp gs://bucket/tmp --bigquery-write truncate " +
      "--bigquery-kms-key projects/p/locations/l/keyRings/r/cryptoKeys/k",
  );
  box.write({ "dry-run.json": stdout });
  await maven(
    "--projects",
    "bigquery-wordcount",
    "verify",
    `-Dro.dryRun=${box.path("dry-run.json")}`,
  );

  const reports = join(ROOT, "examples/bigquery-wordcount/target/surefire-reports");
  const summaries = [...Deno.readDirSync(reports)].filter(({ name }) => name.endsWith("Test.txt"))
    .map(({ name }) =>
      /Tests run: .*Skipped: \d+/.exec(Deno.readTextFileSync(join(reports, name)))[0]
    );
  assert.deepEqual(
    summaries.sort(),
    [1, 2].map((n) => `Tests run: ${n}, Failures: 0, Errors: 0, Skipped: 0`),
  );
});
