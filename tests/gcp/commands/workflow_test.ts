import assert from "node:assert/strict";
import { join } from "node:path";
import { cloudTest } from "../../support/google/mod.ts";
import { assertIncludes, ROOT } from "../../support/ro.ts";

const FILES = { "t.yaml": Deno.readTextFileSync(join(ROOT, "examples/workflows/terasort.yaml")) };
const VALUES = "--parameters ROWS=5,INPUT=gs://b/i,OUTPUT=gs://b/o,WORKERS=4";
const IMPORT = "gcp workflow import sort --source t.yaml";

cloudTest("import creates, updates, and notices another writer", async (box, google) => {
  box.write(FILES);
  google.inject(/^POST/, "lose");
  assert.equal(
    (await box.ok(IMPORT)).stdout,
    "Created template sort in project demo, region us-central1: version 1.\n",
  );
  await box.ok("gcp workflow export sort --destination out.yaml");
  assert.doesNotMatch(box.read("out.yaml"), /^(id|name|version|updateTime):/m);
  const named =
    "gcp workflow import projects/other/locations/global/workflowTemplates/sort --source out.yaml";
  assertIncludes(
    (await box.ok(named)).stdout,
    "Updated template sort in project other, region global: version 2",
  );

  google.inject(
    /^PUT/,
    () => void Object.assign(google.dataproc.templates.get("sort"), { version: 3, jobs: [] }),
  );
  await box.fails(1, IMPORT, /Someone else changed .* version 3/);

  box.write({ "t.yaml": `${FILES["t.yaml"]}\nlables: {}` });
  google.requests.length = 0;
  await box.fails(1, IMPORT, /Did you mean "labels"/);
  assert.deepEqual(google.requests, []);
});

cloudTest("list, describe, export and delete", async (box, google) => {
  for (const id of ["aaa", "bbb", "ccc"]) google.dataproc.templates.set(id, { id, version: 1 });
  assert.deepEqual((await box.json("gcp workflow list --json")).map(({ id }) => id), [
    "aaa",
    "bbb",
    "ccc",
  ]);
  google.dataproc.templates.get("aaa").newerThanTheLibrary = true;
  assert.deepEqual(await box.json("gcp workflow export aaa --json"), { newerThanTheLibrary: true });
  assertIncludes((await box.ok("gcp workflow describe aaa")).stdout, "version: 1\n");
  await box.fails(2, "gcp workflow delete aaa", /--yes/);
  google.inject(/^DELETE/, "lose");
  await box.ok("gcp workflow delete aaa --yes");
  await box.fails(1, "gcp workflow delete aaa --yes", /404/);
});

cloudTest(
  "instantiate checks the values first, follows the steps, and names the one that failed",
  async (box, google) => {
    box.write(FILES);
    await box.ok(IMPORT);
    await box.fails(
      1,
      "gcp workflow instantiate sort --parameters ROWS=0",
      /ROWS .* cannot be "0"/,
    );
    assert.deepEqual(google.sent(/:instantiate/), []);

    const steps = (first, second) => ({
      graph: { nodes: [{ stepId: "generate", state: first }, { stepId: "sort", ...second }] },
    });
    google.dataproc.operationError = { code: 10, message: "A job failed." };
    google.dataproc.workflowStates = [
      { createCluster: { operationId: "c" }, ...steps("BLOCKED", { state: "BLOCKED" }) },
      { createCluster: { done: true }, ...steps("RUNNING", { state: "BLOCKED" }) },
      steps("COMPLETED", { state: "FAILED", jobId: "sort-x1", error: "Out of disk." }),
    ];
    const { stderr } = await box.fails(
      1,
      `gcp workflow instantiate sort ${VALUES}`,
      /Step sort failed: Out of disk\.\n.*ro gcp job logs sort-x1 --project demo/,
    );
    assert.deepEqual(stderr.match(/(?<=Step generate: )\w+/g), ["BLOCKED", "RUNNING", "COMPLETED"]);
    assertIncludes(stderr, "Create the cluster: COMPLETED");
  },
);

cloudTest("run sends the rendered template inline, once", async (box, google) => {
  box.write(FILES);
  google.inject(/^POST/, "lose");
  assertIncludes(
    (await box.ok(`gcp workflow run t.yaml ${VALUES}`)).stdout,
    "Finished the workflow in project demo",
  );
  const { jobs, placement } = google.sent(/instantiateInline/)[0].json;
  assert.deepEqual(jobs[0].hadoopJob.args, ["teragen", "5", "gs://b/i"]);
  assert.equal(placement.managedCluster.config.workerConfig.numInstances, 4);
  assert.equal(google.dataproc.operations.size, 1);

  google.requests.length = 0;
  assertIncludes(
    (await box.ok(`gcp workflow run t.yaml ${VALUES} --async`)).stdout,
    "/operations/op-1",
  );
  assert.equal(google.requests.length, 1);
});

cloudTest("fields that only gcloud knows yet are checked, and sent whole", async (box, google) => {
  const config =
    "clusterTier: CLUSTER_TIER_PREMIUM\n      lifecycleConfig: {idleStopTtl: 600s}\n      softwareConfig:\n        optionalComponents: [ICEBERG]";
  box.write({ "t.yaml": FILES["t.yaml"].replace("softwareConfig:", config) });
  google.inject(/^POST/, { status: 200, body: { version: 1 } });
  await box.ok(IMPORT);
  const { clusterTier, lifecycleConfig, softwareConfig } =
    google.sent(/^POST/)[0].json.placement.managedCluster.config;
  assert.deepEqual([clusterTier, lifecycleConfig, softwareConfig.optionalComponents], [
    "CLUSTER_TIER_PREMIUM",
    { idleStopTtl: "600s" },
    ["ICEBERG"],
  ]);
  box.write({ "t.yaml": box.read("t.yaml").replace("PREMIUM", "PREMUM") });
  await box.fails(1, IMPORT, /Did you mean "CLUSTER_TIER_PREMIUM"/);
});
