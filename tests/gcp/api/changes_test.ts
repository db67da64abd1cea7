import assert from "node:assert/strict";
import { requestFor } from "../../../tools/gcp/api/dataproc/changes.ts";

const REGION = "projects/p/regions/r";
const LOCATION = "projects/p/locations/r";
const NEW = { tomorrow: { ttl: "1.5s", tier: "NEWEST" } };
const policy = { name: `${REGION}/autoscalingPolicies/a`, ...NEW };

const CASES = [
  ["createCluster", { cluster: NEW, requestId: "i" }, `POST ${REGION}/clusters?requestId=i`, NEW],
  [
    "updateCluster",
    { clusterName: "c", cluster: NEW, updateMask: "a_b" },
    `PATCH ${REGION}/clusters/c?updateMask=a_b`,
    NEW,
  ],
  ["stopCluster", { clusterName: "c", requestId: "i" }, `POST ${REGION}/clusters/c:stop`, {
    requestId: "i",
  }],
  ["submitJob", { job: NEW }, `POST ${REGION}/jobs:submit`, { job: NEW }],
  ["deleteJob", { jobId: "j" }, `DELETE ${REGION}/jobs/j`],
  [
    "createBatch",
    { parent: LOCATION, batch: NEW, batchId: "b" },
    `POST ${LOCATION}/batches?batchId=b`,
    NEW,
  ],
  ["deleteBatch", { name: `${LOCATION}/batches/b` }, `DELETE ${LOCATION}/batches/b`],
  [
    "createAutoscalingPolicy",
    { parent: REGION, policy: NEW },
    `POST ${REGION}/autoscalingPolicies`,
    NEW,
  ],
  ["updateAutoscalingPolicy", { policy }, `PUT ${policy.name}`, policy],
];

Deno.test("a change keeps what Google's client does not know", {
  sanitizeOps: false,
  sanitizeResources: false,
}, async () => {
  for (const [change, planned, line, sent] of CASES) {
    const { method, path, body } = await requestFor(change, {
      projectId: "p",
      region: "r",
      ...planned,
    });
    assert.equal(`${method} ${path.pathname.replace("/v1/", "")}${path.search}`, line);
    assert.deepEqual(body && JSON.parse(body), sent);
  }
});
