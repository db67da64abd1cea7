import assert from "node:assert/strict";
import { gcloud } from "../support/gcloud.ts";
import { cloudTest } from "../support/google/mod.ts";
import { conform, pruned } from "../support/google/protos.ts";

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
