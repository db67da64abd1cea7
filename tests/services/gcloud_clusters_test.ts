import { coversEveryFlag, sameAsGcloud } from "../support/gcloud.ts";
import { FakeClusters } from "../support/google/clusters.ts";

const KEY = "projects/vault/locations/us/keyRings/ring/cryptoKeys/key";

const FILES = {
  "kerberos.yaml": `root_principal_password_uri: gs://b/root
kms_key_uri: ${KEY}
tgt_lifetime_hours: 3
ssl: {keystore_uri: gs://b/keys.jks, key_password_uri: gs://b/key}
cross_realm_trust: {realm: A.B, admin_server: admin.a.b}
`,
  "users.yaml": "user_service_account_mapping:\n  a@example.com: a@demo.iam.gserviceaccount.com\n",
  "metrics.txt":
    "sparkHistoryServer:JVM:Memory:Used\n\n yarn:ResourceManager:JvmMetrics:MemMaxM \n",
  "cluster.yaml": `labels: {team: data}
config:
  clusterTier: CLUSTER_TIER_PREMIUM
  gceClusterConfig: {tags: lone, metadata: {a: b}}
  workerConfig: {numInstances: 3, diskConfig: {bootDiskSizeGb: 100}}
  softwareConfig: {optionalComponents: [DELTA]}
  lifecycleConfig: {idleStopTtl: 600s}
`,
  "policy.yaml": `workerConfig: {maxInstances: 4}
basicAlgorithm:
  cooldownPeriod: 4m
  yarnConfig: {scaleUpFactor: 0.5, scaleDownFactor: 0.25, gracefulDecommissionTimeout: 1h}
`,
};

function prepare(box, google) {
  const { policies } = FakeClusters.on(google);
  const { dataproc } = google;
  box.write(FILES);
  google.storage.put("report.000000000", "");
  dataproc.addCluster("old", {
    projectId: "demo",
    labels: { "goog-dataproc-location": "us-east1", team: "data", env: "dev" },
    config: {
      gceClusterConfig: {
        zoneUri: "https://www.googleapis.com/compute/v1/projects/demo/zones/us-east1-b",
      },
      masterConfig: { numInstances: 1, instanceNames: ["old-m"] },
      workerConfig: { numInstances: 2, isPreemptible: false },
      softwareConfig: {
        properties: { "hdfs:dfs.namenode.servicerpc-address": "old-m:8051", "core:a": "1" },
      },
      lifecycleConfig: { idleDeleteTtl: "600s", idleStartTime: "2026-12-20T00:00:00Z" },
      securityConfig: { identityConfig: { userServiceAccountMapping: { a: "x", b: "y" } } },
    },
  });
  const parent = "projects/demo/regions/us-east1";
  policies.set("kept", {
    id: "kept",
    name: `${parent}/autoscalingPolicies/kept`,
    workerConfig: { maxInstances: 9 },
  });
  dataproc.templates.set("flow", {
    id: "flow",
    name: `${parent}/workflowTemplates/flow`,
    version: 2,
    placement: { clusterSelector: { clusterLabels: { a: "b" } } },
  });
  dataproc.operation(["demo", "us-east1"], "ClusterOperationMetadata", [{
    operationType: "CREATE",
    status: { state: "DONE" },
    statusHistory: [{ stateStartTime: "2026-12-20T00:00:00Z" }],
    warnings: ["One", "Two"],
  }]);
  dataproc.operation(["demo", "us-east1"], "WorkflowMetadata", [{
    graph: {},
    state: "DONE",
    startTime: "2026-12-20T01:00:00Z",
  }]);
}

const hardware = (role, size) =>
  `--${role}-boot-disk-size ${size} --${role}-boot-disk-type hyperdisk-balanced --num-${role}-local-ssds 1 ` +
  `--${role}-local-ssd-interface NVME --${role}-accelerator type=nvidia-l4`;
const hyperdisk = (role) =>
  `--${role}-boot-disk-provisioned-iops 3000 --${role}-boot-disk-provisioned-throughput 140`;
const key = (name, prefix = name) =>
  `--${name} key --${prefix}-keyring ring --${prefix}-location us --${prefix}-project vault`;

const CLUSTERS = [
  "create bare --format=value(clusterName,status.state)",
  "create groups --num-masters 3 --num-workers 4 --min-num-workers 2 --num-secondary-workers 2 " +
  "--master-machine-type n4-standard-4 --worker-machine-type n4-standard-8 --secondary-worker-type spot " +
  "--master-min-cpu-platform 'Intel Skylake' --worker-min-cpu-platform 'Intel Ice Lake' " +
  `${hardware("master", "1TB")} ${hardware("worker", "200")},count=2 ${
    hardware("secondary-worker", "102400MiB")
  } ` +
  `${hyperdisk("master")} ${hyperdisk("worker")} ${hyperdisk("secondary-worker")} ` +
  `--driver-pool-size 2 --driver-pool-id pool --driver-pool-machine-type n2-standard-4 ${
    hardware("driver-pool", "50gb")
  } ` +
  "--driver-pool-min-cpu-platform 'Intel Skylake' --labels a=b --labels c= --image custom --async",
  "create flexible --master-machine-types type=e2-standard-4 --min-worker-fraction 0.5 " +
  "--worker-machine-types type=e2-standard-8,type=n2-standard-8,rank=1 --worker-machine-types type=n1-standard-8 " +
  "--secondary-worker-machine-types type=t2d-standard-8,rank=2 --min-secondary-worker-fraction 0.25 " +
  "--secondary-worker-standard-capacity-percent-above-base 30 --action-on-failed-primary-workers no-action " +
  "--cluster-type standard --tier premium --autoscaling-policy kept --enable-node-groups true --timeout 1h " +
  "--network lab --public-ip-address --reservation-affinity none --stop-max-age P1DT2H --delete-max-age 3d",
  "create placed -z us-east1-c --subnet lab --no-address --private-ipv6-google-access-type inherit-subnetwork " +
  "--tags a,b --tags c --metadata a=1 --metadata ^;^b=2,3;a=4 --resource-manager-tags tagKeys/1=tagValues/2 " +
  "--node-group tenants --reservation-affinity specific --reservation mine --bucket bucket --temp-bucket temp " +
  "--service-account sa@demo.iam.gserviceaccount.com --scopes gke-default,sql,trace,https://example.com/x " +
  "--shielded-vtpm --no-shielded-secure-boot --confidential-compute --max-idle 90m --stop-max-idle 600 " +
  "--expiration-time 2030-01-02T03:04:05.678Z --stop-expiration-time 2030-01-01T00:00:00Z",
  "create soft --single-node --image-version 2.3-debian12 --optional-components jupyter,DELTA --enable-component-gateway " +
  "--properties spark:spark.a=1 --properties core:b=x=y --initialization-actions gs://b/1.sh,gs://b/2.sh " +
  "--initialization-action-timeout 5m --dataproc-metastore projects/demo/locations/us-east1/services/s " +
  "--metric-sources spark,hiveserver2 --metric-overrides spark:driver:A:b --shielded-integrity-monitoring " +
  `--enable-kerberos --kerberos-root-principal-password-uri gs://b/root ${
    key("kerberos-kms-key")
  } ` +
  `${key("kms-key", "kms")} ${key("gce-pd-kms-key")} --secure-multi-tenancy-user-mapping a:b,c:d`,
  "create projects/demo/regions/us-west1/clusters/filed --num-workers 0 --kerberos-config-file kerberos.yaml " +
  "--identity-config-file users.yaml --metric-sources spark-history-server,yarn --metric-overrides-file metrics.txt " +
  `--kms-key ${KEY} --subnet projects/host/regions/us-west1/subnetworks/shared --zone= --no-enable-component-gateway`,
  "create idle --secondary-worker-accelerator type=nvidia-l4 --secondary-worker-standard-capacity-base 1 " +
  "--reservation mine --driver-pool-accelerator type=nvidia-l4 --initialization-action-timeout 1m",
  "create former --num-preemptible-workers 2 --preemptible-worker-boot-disk-size 50GB --master-boot-disk-size-gb 60 " +
  "--secondary-worker-standard-capacity-base 1 --image https://www.googleapis.com/compute/v1/projects/a/global/images/family/f",
  "update old --num-workers 5 --num-secondary-workers 0 --min-secondary-worker-fraction 0.5 --graceful-decommission-timeout 1h " +
  "--autoscaling-policy kept --max-idle 1h --max-age 2d --stop-max-idle 30m --stop-max-age 1d " +
  "--update-labels env=live,new=1 --remove-labels team --add-user-mappings c=z --remove-user-mappings a",
  "update old --disable-autoscaling --no-delete-max-idle --no-max-age --no-stop-max-idle --no-stop-max-age " +
  "--clear-labels --identity-config-file users.yaml --async",
  "update old --autoscaling-policy= --expiration-time 2030-01-02T00:00+02:00 --stop-expiration-time 2030-01-01T00:00:00Z --async --format json",
  "stop old",
  "start old --async",
  "diagnose old",
  "diagnose old --start-time 2030-01-01T00:00:00.000Z --end-time 2030-01-02T03:04:05.678Z --job-ids a,b " +
  "--yarn-application-ids application_1_2 --workers old-w-0,old-w-1 --tarball-gcs-dir gs://bucket/d " +
  "--tarball-access GOOGLE_CLOUD_SUPPORT --format json",
  "export old",
  "export old --destination old.yaml",
  "import twin --source cluster.yaml",
  "describe old --flatten labels --format value(clusterName)",
  "list",
  "list --format table(clusterName,config.gceClusterConfig.zoneUri,config.lifecycleConfig)",
  "list --format value(ZONE,SCHEDULED_DELETE,SCHEDULED_STOP) --sort-by ZONE",
  "list --format json(clusterName,config.gceClusterConfig.zoneUri)",
  "list --filter 'labels.env = dev' --limit 1 --page-size 5 --sort-by clusterName --format json",
  "delete old --format value(done)",
].map((line) =>
  `dataproc clusters ${line} ${line.includes("projects/demo/regions") ? "" : "--region us-east1"}`
);

const TRACKS = [
  "beta dataproc clusters create meta --bigquery-metastore --bigquery-metastore-project-id lake " +
  "--bigquery-metastore-database-location us --subnet lab --region us-east1",
  "alpha dataproc clusters update old --secondary-worker-standard-capacity-base 2 --region us-east1",
];

const POLICIES = [
  "import fresh --source policy.yaml",
  "import kept --source policy.yaml --format json",
  "list",
  "list --filter id=kept --sort-by id --limit 3 --page-size 2 --uri",
  "describe kept --flatten id --format value(name)",
  "export kept",
  "export kept --destination kept.yaml",
  "delete kept",
].map((line) => `dataproc autoscaling-policies ${line} --region us-east1`);

const OPERATIONS = [
  "list --cluster old --state-filter inactive",
  "list --filter 'status.state = ACTIVE' --sort-by ~name --limit 5 --page-size 2 --format value(name)",
  "describe op-0 --flatten metadata.warnings --format value(metadata.warnings)",
  "cancel op-1",
  "delete projects/demo/regions/us-east1/operations/op-0",
].map((line) => `dataproc operations ${line} --region us-east1`);

const MANAGED = [
  "dataproc workflow-templates set-managed-cluster flow --region us-east1 --single-node --labels a=b",
  "dataproc workflow-templates set-managed-cluster flow --region us-east1 --cluster-name run --num-workers 3 --subnet lab",
];

for (const line of [...CLUSTERS, ...TRACKS, ...POLICIES, ...OPERATIONS, ...MANAGED]) {
  sameAsGcloud(line, prepare, { output: true });
}

// gcloud has no --name, and no --uri for these two lists.
coversEveryFlag("dataproc clusters", [...CLUSTERS, ...TRACKS], ["uri", "name"]);
coversEveryFlag("dataproc operations", OPERATIONS, ["uri"]);
coversEveryFlag("dataproc autoscaling-policies", POLICIES);
