/** Real YARN, configured from a dry run, judges Ro's sizing and its warnings. */
import assert from "node:assert/strict";
import { cloudTest } from "../support/google/mod.ts";
import { assertIncludes, Sandbox } from "../support/ro.ts";
import { Yarn } from "./yarn/cluster.ts";
import { executorsGranted, runExample } from "./yarn/jobs.ts";

async function plan(flags) {
  const { stdout, stderr } = await new Sandbox().ok(
    `gcp cluster -p demo -b bucket --dry-run ${flags}`,
  );
  return { cluster: JSON.parse(stdout), stderr };
}

cloudTest("4-core workers get every executor, but for cluster mode", async (box, google) => {
  const { cluster, stderr } = await plan("-w 2 -c 4");
  assertIncludes(stderr, "Executors  2 × 4 cores");
  await using yarn = new Yarn();
  await yarn.start(cluster);
  assert.equal(await executorsGranted(yarn), 2);

  assert.equal(await executorsGranted(yarn, "--deploy-mode", "cluster"), 1);
  google.dataproc.addCluster("c", { config: cluster.config });
  const submitted = await box.ok(
    "gcp job submit spark --cluster c --class C --async --properties spark.submit.deployMode=cluster",
  );
  assertIncludes(submitted.stderr, "only 1 of 2 executors");
});

Deno.test("8-core workers get every executor", async () => {
  const { cluster, stderr } = await plan("-w 2 -c 8");
  assertIncludes(stderr, "Executors  4 × 4 cores");
  await using yarn = new Yarn();
  await yarn.start(cluster);
  assert.equal(await executorsGranted(yarn), 4);
});

Deno.test("a coarser allocation step costs the executors that Ro warns of", async () => {
  const { cluster, stderr } = await plan(
    "-w 2 -c 8 --properties yarn:yarn.scheduler.minimum-allocation-mb=1024",
  );
  await using yarn = new Yarn();
  await yarn.start(cluster);
  assert.equal(await executorsGranted(yarn), 2);
  assertIncludes(stderr, "Only 2 of 4 executors");
});

Deno.test("the smallest single node finishes teragen, and sorts its rows", async () => {
  const { cluster } = await plan("-w 0 -c 2 --machine-family n1");
  await using yarn = new Yarn();
  await yarn.start(cluster);
  const [rows, sorted] = [yarn.box.path("rows"), yarn.box.path("sorted")];
  await runExample(yarn, "teragen", "-Dmapreduce.job.maps=1", "1000", rows);
  assert.equal(Deno.statSync(`${rows}/part-m-00000`).size, 100_000);
  assertIncludes(await runExample(yarn, "terasort", rows, sorted), "Reduce output records=1000");
});
