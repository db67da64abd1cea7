import { coversEveryFlag, sameAsGcloud } from "../support/gcloud.ts";

const TEMPLATE = {
  dagTimeout: "3600s",
  jobs: [
    { stepId: "first", sparkJob: { mainClass: "a.Main", args: ["monday"] } },
    { stepId: "second", hadoopJob: { mainClass: "a.Count" } },
  ],
  placement: { clusterSelector: { zone: "us-central1-a", clusterLabels: { env: "dev" } } },
};

function prepare(box, { dataproc, storage }) {
  box.write({
    "t.json": { id: "inline", ...TEMPLATE },
    "job.properties": "spark.app.name=night\n",
  });
  storage.put("t.json", JSON.stringify(TEMPLATE));
  dataproc.templates.set("daily", {
    id: "daily",
    name: "projects/demo/regions/us-central1/workflowTemplates/daily",
    version: 3,
    updateTime: "2026-12-01T00:00:00Z",
    parameters: [{ name: "DAY", fields: ["jobs['first'].sparkJob.args[0]"] }],
    ...structuredClone(TEMPLATE),
  });
}

const LINES = [
  "create fresh --labels a=1 --dag-timeout 1h30m --kms-key projects/demo/locations/l/keyRings/r/cryptoKeys/k",
  ...[
    "spark --class a.Main --jars gs://b/a.jar --files gs://b/f --archives gs://b/a.zip --start-after first,second " +
    "--labels a=1 --properties spark.x=1 --properties-file job.properties --driver-log-levels root=WARN -- --day 1",
    "pyspark main.py --py-files gs://b/u.py --format none",
    "hadoop --jar gs://b/a.jar --format json",
    "spark-sql -f gs://b/q.sql --params day=1",
    "spark-r gs://b/model.R",
    "hive -e 'SHOW TABLES' --continue-on-failure",
    "pig --file gs://b/a.pig",
    "trino -e 'SELECT 1' --query-output-format CSV --client-tags a",
    "presto -e 'SELECT 1'",
  ].map((rest) => `add-job ${rest.replace(" ", " --workflow-template daily --step-id third ")}`),
  "remove-job daily --step-id second",
  "remove-job daily --step-id absent",
  "set-cluster-selector daily --cluster-labels env=prod --cluster-labels team=data",
  "set-dag-timeout daily --dag-timeout 2h",
  "remove-dag-timeout daily --format value(version)",
  "import daily --source t.json",
  "import fresh --source t.json --format json",
  "export daily --version 3",
  "export daily --destination out.yaml",
  "describe daily --flatten jobs --format value(jobs.stepId)",
  "list --filter version>1 --sort-by id --limit 5 --page-size 5",
  "instantiate daily --parameters DAY=friday --timeout 1h",
  "instantiate-from-file --file t.json --format json",
  "instantiate-from-file --file gs://bucket/t.json --async --format json",
  "delete daily --format json",
].map((line) =>
  `dataproc workflow-templates ${line}`.replace(/( -- .*)?$/, " --region us-central1$1")
);

for (const line of LINES) sameAsGcloud(line, prepare, { output: true });

// set-managed-cluster is compared with the clusters.
for (const verb of new Set(LINES.map((line) => line.split(" ")[2]))) {
  const unsaid = ["parameters-file", "uri", "flatten", "format"];
  coversEveryFlag(`dataproc workflow-templates ${verb}`, LINES, unsaid);
}
