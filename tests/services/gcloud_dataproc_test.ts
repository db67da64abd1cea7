import assert from "node:assert/strict";
import { join } from "node:path";
import { gcloud } from "../support/gcloud.ts";
import { cloudTest } from "../support/google/mod.ts";
import { conform, pruned } from "../support/google/protos.ts";
import { ROOT } from "../support/ro.ts";

const SHARED =
  "--region europe-west4 --bucket bucket --image-version 2.2-debian12 --max-idle 1h30m --max-age 2d " +
  "--scopes default,datastore,storage-full --service-account sa@demo.iam.gserviceaccount.com " +
  "--labels team=data,env=dev --initialization-actions gs://b/1.sh,gs://b/2.sh --public-ip-address --async";

const CLUSTERS = {
  "with workers": [
    "--num-workers 3 --num-secondary-workers 2 --secondary-worker-type spot --subnet lab --zone europe-west4-a",
    "--master-machine-type n2-standard-2 --worker-machine-type n2-standard-4",
  ],
  "on a single node": ["--num-workers 0", "--master-machine-type n2-standard-4"],
};

for (const [name, [flags, machines]] of Object.entries(CLUSTERS)) {
  cloudTest(`a cluster ${name} equals gcloud's`, async (box, google) => {
    await box.ok(`gcp clusters create c ${SHARED} ${flags} --properties ^;^core:a=1,2`);
    const ours = conform("Cluster", google.sent(/^POST/)[0].json);
    google.dataproc.clusters.clear();

    // gcloud has to be told what Ro works out or assumes.
    const properties = Object.entries(ours.config.softwareConfig.properties).filter(([key]) =>
      !key.endsWith("zero.workers")
    ).map((pair) => pair.join("="));
    const assumed =
      `${machines} --optional-components JUPYTER --enable-component-gateway --properties ^;^${
        properties.join(";")
      }`;
    await gcloud(
      box,
      google,
      `dataproc clusters create c ${SHARED} ${
        flags.replace("--num-workers 0", "--single-node")
      } ${assumed}`,
    );
    const theirs = google.sent(/^POST/)[1].json;
    // One master is the API's default, and Ro spells it out.
    theirs.config.masterConfig.numInstances ??= 1;
    // The API takes a subnet's short name too, which gcloud expands.
    theirs.config.gceClusterConfig.subnetworkUri &&= theirs.config.gceClusterConfig.subnetworkUri
      .split("/").at(-1);
    assert.deepEqual(pruned(ours), pruned(theirs));
  });
}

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
