import assert from "node:assert/strict";
import { join } from "node:path";
import { maven } from "../../scripts/hashtags.ts";
import { installed, startBigQuery } from "../../scripts/services.ts";
import { ROOT, Sandbox } from "../support/ro.ts";
import { engineBox } from "../support/spark.ts";

const TARGET = join(ROOT, "examples/bigquery-wordcount/target");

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

  const reports = join(TARGET, "surefire-reports");
  const summaries = [...Deno.readDirSync(reports)].filter(({ name }) => name.endsWith("Test.txt"))
    .map(({ name }) =>
      /Tests run: .*Skipped: \d+/.exec(Deno.readTextFileSync(join(reports, name)))[0]
    );
  assert.deepEqual(
    summaries.sort(),
    [1, 2].map((n) => `Tests run: ${n}, Failures: 0, Errors: 0, Skipped: 0`),
  );
});

Deno.test("the word count exports, counts and loads, and a misspelt field loses nothing", async () => {
  await maven("--projects", "bigquery-wordcount", "package", "-DskipTests");
  const box = engineBox({ "buckets/.keep": "" });
  await using emulator = await startBigQuery(box.path("buckets"), box.env.HOME);
  box.env.BIGQUERY_EMULATOR_HOST = emulator.host;
  async function post(path, body) {
    const answer = await fetch(`http://${emulator.host}/bigquery/v2/projects/local/${path}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    assert.ok(answer.ok, await answer.clone().text());
    return await answer.json();
  }
  const query = (query) => post("queries", { query, useLegacySql: false });
  const counts = async () =>
    (await query("SELECT Word, Count FROM plays.words ORDER BY Word")).rows
      ?.map(({ f }) => f.map(({ v }) => v).join());
  await post("datasets", { datasetReference: { projectId: "local", datasetId: "plays" } });
  await query("CREATE TABLE plays.hamlet (word STRING, act INT64)");
  await query("INSERT INTO plays.hamlet VALUES ('to', 3), ('né', 3), ('to', 3), (NULL, 4)");

  const connector = installed("jars/bigquery-connector-hadoop3-1.2.0-shaded.jar");
  const counting = (field) => [
    ..."gcp job submit hadoop --local --local-storage buckets".split(" "),
    ...["--jar", join(TARGET, "bigquery-wordcount.jar"), "--jars", connector],
    ..."--bigquery-input plays.hamlet --bigquery-output plays.words".split(" "),
    ..."--bigquery-schema Word:STRING,Count:INTEGER --bigquery-write truncate".split(" "),
    ...["--", field],
  ];
  await box.ok(counting("act"));
  assert.deepEqual(await counts(), ["3,3", "4,1"]);
  // BigQuery's names take any case.
  await box.ok(counting("WORD"));
  assert.deepEqual(await counts(), ["né,1", "to,2"]);
  assert.deepEqual(box.list("buckets"), [".keep"]);

  const { code, stderr } = await box.ro(counting("wrod"));
  assert.deepEqual(await counts(), ["né,1", "to,2"]);
  assert.match(stderr, /no field "wrod"\. Choose one of: word, act\./);
  assert.equal(code, 1);
});
