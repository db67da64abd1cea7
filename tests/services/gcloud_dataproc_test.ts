import assert from "node:assert/strict";
import { join } from "node:path";
import { gcloud } from "../support/gcloud.ts";
import { cloudTest } from "../support/google/mod.ts";
import { pruned } from "../support/google/protos.ts";
import { ROOT } from "../support/ro.ts";

const JOBS = [
  "spark --class a.Main --jars app.jar,gs://b/lib.jar --files conf.txt --max-failures-per-hour 10 --max-failures-total 20",
  "hadoop --jar app.jar --archives gs://b/a.zip --labels team=data",
  "pyspark main.py --py-files gs://b/u.py,file:///opt/v.py --properties ^;^spark.a=1,2;spark.b=x=y",
];

for (const flags of JOBS) {
  cloudTest(`a ${flags.split(" ")[0]} job equals gcloud's`, async (box, google) => {
    box.write({ "app.jar": "jar", "conf.txt": "conf", "main.py": "py" });
    google.dataproc.addCluster("c");
    const line =
      `jobs submit ${flags} --cluster c --region us-east1 --id j1 --async -- --day 2026-12-20`;
    await box.ok(`gcp ${line}`);
    const staged = google.storage.texts();
    google.dataproc.jobs.clear();
    google.storage.objects.clear();
    await gcloud(box, google, `dataproc ${line}`);
    const [ours, theirs] = google.sent(/jobs:submit/).map(({ json }) => pruned(json.job));
    assert.deepEqual(ours, theirs);
    assert.deepEqual(staged, google.storage.texts());
  });
}

cloudTest(
  "a workflow's import, update, instantiation and export equal gcloud's",
  async (box, google) => {
    box.write({ "t.yaml": Deno.readTextFileSync(join(ROOT, "examples/workflows/terasort.yaml")) });
    const lines = [
      "import sort --source t.yaml",
      "import sort --source t.yaml",
      "instantiate sort --async --parameters ROWS=7,INPUT=gs://b/a=b,OUTPUT=hdfs:///o,WORKERS=4",
    ].map((line) => `workflow-templates ${line} --region us-east1`);
    const changes = () =>
      google.requests.splice(0).filter(({ json }) => json)
        .map((
          { method, url, json },
        ) => [method, url.pathname, pruned({ ...json, requestId: "" })]);

    for (const line of lines) await box.ok(`gcp ${line}`);
    const ours = changes();
    google.dataproc.templates.clear();
    for (const line of lines) await gcloud(box, google, `dataproc ${line}`);
    assert.equal(ours.length, 3);
    assert.deepEqual(ours, changes());

    await gcloud(
      box,
      google,
      "dataproc workflow-templates export sort --region us-east1 --destination theirs.yaml",
    );
    const { id: _id, ...imported } = await box.json(
      "gcp workflow import sort --source theirs.yaml --dry-run",
    );
    assert.deepEqual(imported, await box.json("gcp workflow export sort --region us-east1 --json"));
  },
);
