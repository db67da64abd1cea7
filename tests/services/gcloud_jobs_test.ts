import { coversEveryFlag, sameAsGcloud } from "../support/gcloud.ts";

const STATES = ["DONE", "RUNNING", "ERROR"];

function prepare(box, google) {
  const { dataproc, storage } = google;
  box.write({
    "app.jar": "jar",
    "main.py": "py",
    "lib/util.py": "util",
    "model.R": "r",
    "q.sql": "SELECT 1",
    "job.properties":
      "# sizes\nspark.executor.memory = 4g # each\nspark.app.name='a: b'\nspark.x=old\n",
  });
  storage.put("hive.properties", "hive.execution.engine=tez\n");
  storage.put("out.000000000", "The driver speaks.\n");
  storage.put("out.000000001", "");
  // gcloud reads an object by the bucket in its record, and looks at a bucket before it stages.
  for (const { record } of storage.objects.values()) record.bucket = "bucket";
  google.inject(/^GET \/storage\/v1\/b\/bucket\?/, { status: 200, body: { name: "bucket" } });
  dataproc.addCluster("c");
  for (const [index, state] of STATES.entries()) {
    dataproc.addJob({
      reference: { projectId: "demo", jobId: `old-${index}` },
      sparkSqlJob: { queryFileUri: "gs://b/q.sql" },
      labels: { team: "data" },
      status: { state },
      driverOutputResourceUri: "gs://bucket/out",
    });
    dataproc.batches.add(`old-${index}`, {
      pysparkBatch: { mainPythonFileUri: "gs://b/main.py" },
      state: ["SUCCEEDED", "RUNNING", "CANCELLED"][index],
      runtimeInfo: { outputUri: "gs://bucket/out" },
    });
  }
}

function finishing(box, google) {
  prepare(box, google);
  google.dataproc.jobScript = [
    (job) =>
      Object.assign(job, { status: { state: "DONE" }, driverOutputResourceUri: "gs://bucket/out" }),
  ];
}

const inRegion = (group) => (line) =>
  `dataproc ${group} ${line}`.replace(/( -- .*)?$/, " --region us-central1$1");

const JOBS = [
  "submit spark --cluster c --class a.Main --jars old.jar --jars app.jar,gs://b/lib.jar --files q.sql --labels a=1 --labels b=2 " +
  "--max-failures-per-hour 10 --max-failures-total 20 --driver-log-levels root=WARN,org.a=DEBUG --ttl 1h -- --day 1 -x",
  "submit pyspark main.py --cluster-labels cluster-pool=night --bucket bucket/staged --py-files lib/util.py,file:///opt/v.py " +
  "--properties-file job.properties --properties ^;^spark.x=1,2;spark.y=a=b --id j1 --async",
  "submit hadoop --cluster c --jar app.jar --archives gs://b/a.zip#a --driver-required-memory-mb 2048 " +
  "--driver-required-vcores 2 --max-failures-per-hour 0 --async --format json",
  "submit spark-sql --cluster-labels env=prod --bucket bucket -f q.sql --params day=1 --async",
  "submit spark-r model.R --cluster c --id r1 --async --format value(reference.jobId) -- 7",
  "submit hive --cluster c -e 'SHOW TABLES' --execute 'SELECT 1, 2' --properties-file gs://bucket/hive.properties --async",
  "submit pig --cluster c --file gs://b/a.pig --continue-on-failure --async",
  "submit trino --cluster c -e 'SELECT 1' --query-output-format CSV --client-tags a,b --async",
  "submit presto --cluster c -f q.sql --async",
  "submit flink --cluster c --class a.Main --savepoint gs://b/saved --async",
  "wait old-0",
  "describe projects/demo/regions/us-central1/jobs/old-2 --flatten labels --format json",
  "kill old-1 --async",
  "delete old-0",
  "list --cluster c --filter labels.team=data --sort-by ~reference.jobId --page-size 5",
  "list --state-filter active --limit 1 --format json",
].map(inRegion("jobs"));

const BATCHES = [
  "submit spark --batch night-1 --class a.Main --jars app.jar,gs://b/lib.jar --files q.sql --archives gs://b/a.zip " +
  "--deps-bucket gs://bucket --version 2.3 --properties spark.executor.cores=8 --labels a=1 --ttl 2h --subnet lab " +
  "--tags a,b --service-account sa@demo.iam.gserviceaccount.com --staging-bucket bucket --container-image gcr.io/demo/i:1 " +
  "--kms-key projects/demo/locations/l/keyRings/r/cryptoKeys/k --metastore-service projects/demo/locations/l/services/m " +
  "--history-server-cluster projects/demo/regions/r/clusters/h --cohort nightly --autotuning-scenarios scaling,broadcast-hash-join -- --day 1",
  "submit spark --jar gs://b/app.jar --request-id once-1 --async --format json",
  "submit pyspark gs://b/main.py --py-files gs://b/u.py --network lab --user-workload-authentication-type end-user-credentials --async",
  "submit spark-sql gs://b/q.sql --vars day=1 --async",
  "submit spark-r gs://b/model.R --async -- 7",
  "wait old-0",
  "describe old-0",
  "cancel old-1",
  "delete old-0",
  "list --filter state=RUNNING --sort-by ~name --limit 2 --page-size 5",
].map(inRegion("batches"));

for (const line of JOBS) {
  sameAsGcloud(line, /submit/.test(line) ? finishing : prepare, { output: true });
}
for (const line of BATCHES) sameAsGcloud(line, prepare, { output: true });

// The client library's protos lack the scenario AUTO, so the server is told what to answer.
const TUNED = inRegion("batches")("submit spark-r gs://b/model.R --enable-autotuning --async");
sameAsGcloud(TUNED, (_, google) => google.inject(/^POST/, { status: 200, body: { name: "op" } }));

const BIGQUERY = ["input", "output", "schema", "temp", "kms-key", "write"].map((name) =>
  `bigquery-${name}`
);
coversEveryFlag("dataproc jobs", JOBS, [...BIGQUERY, "uri"]);
coversEveryFlag("dataproc batches", [...BATCHES, TUNED], ["uri", "flatten"]);
