import { FakeBatches } from "./batches.ts";
import { conform, pruned } from "./protos.ts";
import { insist, page } from "./replies.ts";

const AT = "/v1/projects/([^/]+)/regions/([^/]+)";
const TYPES = "type.googleapis.com/google.cloud.dataproc.v1";

export class FakeDataproc {
  clusters = new Map();
  jobs = new Map();
  batches = new FakeBatches();
  operations = new Map();
  templates = new Map();
  /** The metadata that a workflow shows, look by look. */
  workflowStates = [{}];
  /** What the next operation ends with, if it is to fail. */
  operationError;
  /** Each look at a job runs the next of these on it. After them, a pending job ends well. */
  jobScript = [];
  #answered = new Map();

  constructor(storage) {
    this.storage = storage;
    const route = (
      line,
      replyType,
      handle,
    ) => [new RegExp(`^${line.replace("@", AT)}$`), (request, ...parts) => {
      const requestId = request.url.searchParams.get("requestId") ?? request.json?.requestId;
      insist(!requestId || /^[\w-]{1,40}$/.test(requestId), 400, "Bad requestId");
      const reply = this.#answered.get(requestId) ?? handle(request, ...parts);
      if (requestId) this.#answered.set(requestId, reply);
      const numeric = /enum-encoding=int/.test(request.url.searchParams.get("$alt"));
      return replyType ? conform(replyType, reply, { numeric }) : reply;
    }];
    const cluster = (name) => insist(this.clusters.get(name), 404, `Not found: Cluster ${name}`);
    const job = (id) => insist(this.jobs.get(id), 404, `Not found: Job ${id}`);

    const template = (id) =>
      insist(this.templates.get(id), 404, `Not found: Workflow Template ${id}`);
    const keep = (json, version, [project, region]) => {
      const name = `projects/${project}/regions/${region}/workflowTemplates/${json.id}`;
      const stored = {
        ...pruned(conform("WorkflowTemplate", json)),
        name,
        version,
        updateTime: "2026-12-20T00:00:00Z",
      };
      return this.templates.set(json.id, stored) && stored;
    };

    this.routes = [
      ...this.batches.routes,
      route("POST @/workflowTemplates", "WorkflowTemplate", ({ json }, ...place) => {
        insist(!json.version, 400, "A new template has no version");
        insist(!this.templates.has(json.id), 409, "Already exists: Workflow Template");
        return keep(json, 1, place);
      }),
      route(
        "PUT @/workflowTemplates/([^/]+)",
        "WorkflowTemplate",
        ({ json }, project, region, id) => {
          insist(json.version === template(id).version, 409, "The version does not match");
          return keep(json, json.version + 1, [project, region]);
        },
      ),
      route(
        "GET @/workflowTemplates",
        "ListWorkflowTemplatesResponse",
        (request) => page(request, "templates", [...this.templates.values()]),
      ),
      route("GET @/workflowTemplates/([^/]+)", "", (_, _p, _r, id) => template(id)),
      route(
        "DELETE @/workflowTemplates/([^/]+)",
        "",
        (_, _p, _r, id) => this.templates.delete(template(id).id) && {},
      ),
      route("POST @/workflowTemplates/([^/]+):instantiate", "", ({ json }, project, region, id) => {
        const { parameters = {} } = conform("InstantiateWorkflowTemplateRequest", json);
        insist(
          (template(id).parameters ?? []).every(({ name }) => name in parameters),
          400,
          "A value is missing",
        );
        return this.operation([project, region], "WorkflowMetadata", this.workflowStates);
      }),
      route("POST @/workflowTemplates:instantiateInline", "", ({ json }, ...place) => {
        insist(
          !conform("WorkflowTemplate", json).parameters,
          400,
          "An inline template takes no parameters",
        );
        return this.operation(place, "WorkflowMetadata", this.workflowStates);
      }),
      route("POST @/clusters", "", ({ json }, ...place) => this.#createCluster(json, place)),
      route(
        "GET @/clusters",
        "ListClustersResponse",
        (request) => page(request, "clusters", [...this.clusters.values()]),
      ),
      route("GET @/clusters/([^/]+)", "Cluster", (_, _p, _r, name) => cluster(name)),
      route("DELETE @/clusters/([^/]+)", "", (_, project, region, name) => {
        this.clusters.delete(cluster(name).clusterName);
        return this.operation([project, region], "ClusterOperationMetadata", [{
          status: { state: "DONE" },
        }]);
      }),
      route("GET @/operations/([^/]+)", "", (_, _p, _r, id) => this.operations.get(id)()),
      route(
        "DELETE @/jobs/([^/]+)",
        "",
        (_, _p, _r, id) => this.jobs.delete(job(id).reference.jobId) && {},
      ),
      route("POST @/jobs:submit", "Job", ({ json }) => {
        const { job } = pruned(conform("SubmitJobRequest", json));
        if (!job.placement.clusterLabels) cluster(job.placement.clusterName);
        insist(!this.jobs.has(job.reference.jobId), 409, "Already exists: Job");
        return this.addJob(job);
      }),
      route("GET @/jobs", "ListJobsResponse", (request) => {
        const activeOnly = ["1", "ACTIVE"].includes(
          request.url.searchParams.get("jobStateMatcher"),
        );
        return page(
          request,
          "jobs",
          [...this.jobs.values()].filter(({ status }) => !activeOnly || status.state === "RUNNING"),
        );
      }),
      route("GET @/jobs/([^/:]+)", "Job", (_, _p, _r, id) => {
        const step = job(id) && this.jobScript.shift();
        if (step) step(job(id));
        else if (job(id).status.state === "PENDING") job(id).status.state = "DONE";
        return job(id);
      }),
      route("POST @/jobs/([^/:]+):cancel", "Job", (_, _p, _r, id) => {
        job(id).status.state = "CANCEL_PENDING";
        this.jobScript = [() => {}, (job) => job.status.state = "CANCELLED"];
        return job(id);
      }),
    ];
  }

  addCluster(clusterName, { config = {}, ...rest } = {}) {
    const httpPorts = { Jupyter: `https://gateway.example/${clusterName}/jupyter/` };
    this.clusters.set(clusterName, {
      ...rest,
      clusterName,
      clusterUuid: "uuid-1",
      status: { state: "RUNNING" },
      config: {
        configBucket: "bucket",
        ...config,
        endpointConfig: { ...config.endpointConfig, httpPorts },
      },
    });
  }

  addJob(job) {
    this.jobs.set(job.reference.jobId, { status: { state: "PENDING" }, ...job });
    return this.jobs.get(job.reference.jobId);
  }

  /** An operation that shows the next of `states` at each look, and is done at the last. */
  operation([project, region], type, states) {
    const id = `op-${this.operations.size}`;
    const name = `projects/${project}/regions/${region}/operations/${id}`;
    const error = this.operationError;
    const metadata = (state) => ({ "@type": `${TYPES}.${type}`, ...conform(type, state) });
    const first = { name, metadata: metadata(states[0]) };
    this.operations.set(id, () => {
      if (states.length > 1) return { name, metadata: metadata(states.shift()) };
      return { name, metadata: metadata(states[0]), done: true, ...error && { error } };
    });
    return first;
  }

  #createCluster(json, place) {
    const cluster = conform("Cluster", json);
    const { workerConfig, softwareConfig, endpointConfig } = cluster.config;
    const single = softwareConfig?.properties?.["dataproc:dataproc.allow.zero.workers"] === "true";
    insist(/^[a-z]([a-z\d-]{0,49}[a-z\d])?$/.test(cluster.clusterName), 400, "Bad cluster name");
    insist(
      single ? !workerConfig?.numInstances : workerConfig.numInstances >= 2,
      400,
      "Bad number of workers",
    );
    insist(
      !softwareConfig?.optionalComponents?.includes("JUPYTER") ||
        endpointConfig.enableHttpPortAccess,
      400,
      "No gateway",
    );
    insist(
      !this.clusters.has(cluster.clusterName),
      409,
      `Already exists: Cluster ${cluster.clusterName}`,
    );
    this.addCluster(cluster.clusterName, cluster);
    return this.operation(place, "ClusterOperationMetadata", [
      { status: { state: "RUNNING" }, warnings: ["The firewall is wide open."] },
      { status: { state: "DONE" }, warnings: ["The firewall is wide open."] },
    ]);
  }
}
