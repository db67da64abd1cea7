/** Jobs on YARN. One that would wait for ever is told by the scheduler's state, not by a clock. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { sparkHome } from "../../../scripts/services.ts";

/** If the latest application waits for containers that no node has room for, what is running. */
async function shortage(yarn) {
  // Nodes come first: the other way round, a request might be granted between the two.
  const nodes = await yarn.list("nodes", "node");
  const [application] = (await yarn.list("apps", "app"))
    .sort((a, b) => b.startedTime - a.startedTime);
  if (application?.state !== "RUNNING" || yarn.ended.has(application.id)) return undefined;
  const wanted = application.resourceRequests?.filter(({ numContainers }) => numContainers > 0);
  const hasRoom = ({ capability: { memory, vCores } }) =>
    nodes.some((node) => node.availMemoryMB >= memory && node.availableVirtualCores >= vCores);
  if (!wanted?.length || wanted.some(hasRoom)) return undefined;
  const containers = nodes.reduce((sum, { numContainers }) => sum + numContainers, 0);
  // What an earlier job still holds will come free.
  if (containers !== application.runningContainers) return undefined;
  return { tasks: containers - (application.unmanagedApplication ? 0 : 1), nodes };
}

/** How many executors YARN gives to a Spark job that asks for what the cluster promises. */
export async function executorsGranted(yarn, ...flags) {
  const script = join(import.meta.dirname, "executors.py");
  const job = yarn.spawn([join(sparkHome(), "bin/spark-submit"), ...flags, script]);
  const promised = Number(yarn.properties["spark:spark.executor.instances"]);
  const short = await yarn.until("executors", async () => {
    const found = await shortage(yarn);
    // Spark may for a moment still ask for an executor that it has been given.
    return found?.tasks < promised ? found : job.code !== undefined;
  });
  if (short !== true) return short.tasks;
  return Number(/^(\d+) executors joined$/m.exec(await outputOf(yarn, job))[1]);
}

/** Runs one of Hadoop's examples to its end, and returns its log. */
export async function runExample(yarn, ...args) {
  const job = yarn.java("org.apache.hadoop.examples.ExampleDriver", ...args);
  await yarn.until(args[0], async () => {
    const { tasks, nodes: [node] = [] } = await shortage(yarn) ?? {};
    if (tasks !== 0) return job.code !== undefined;
    assert.fail(
      `${args[0]} can never start: its master takes ${node.usedMemoryMB} MB, ` +
        `and leaves ${node.availMemoryMB} MB and ${node.availableVirtualCores} cores.`,
    );
  });
  return await outputOf(yarn, job);
}

async function outputOf(yarn, job) {
  const { code, stdout, stderr } = await job.done;
  assert.equal(code, 0, stdout + stderr);
  // YARN may go on listing it as running.
  for (const { id } of await yarn.list("apps", "app")) yarn.ended.add(id);
  return stdout;
}
