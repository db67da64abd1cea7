import { conform } from "./protos.ts";
import { insist, page } from "./replies.ts";

const AT = "/v1/projects/([^/]+)/regions/([^/]+)";

/** Changes to clusters, autoscaling policies and operations. It takes any cluster that conforms. */
export class FakeClusters {
  policies = new Map();
  diagnosis = {
    "@type": "type.googleapis.com/google.cloud.dataproc.v1.DiagnoseClusterResults",
    outputUri: "gs://bucket/report",
  };

  static on(google) {
    const fake = new FakeClusters(google.dataproc);
    google.more.push(fake);
    return fake;
  }

  constructor(dataproc) {
    const route = (line, handle) => [new RegExp(`^${line.replace("@", AT)}$`), handle];
    const find = (things, id) => insist(things.get(id), 404, `Not found: ${id}`);
    const done = (place, operationType) =>
      dataproc.operation(place, "ClusterOperationMetadata", [{
        operationType,
        status: { state: "DONE" },
      }]);
    const keep = (json, [project, region]) => {
      const name = `projects/${project}/regions/${region}/autoscalingPolicies/${json.id}`;
      this.policies.set(json.id, { ...conform("AutoscalingPolicy", json), name });
      return this.policies.get(json.id);
    };

    this.routes = [
      route("POST @/clusters", ({ json }, ...place) => {
        const cluster = conform("Cluster", json);
        cluster.config.gceClusterConfig = {
          ...cluster.config.gceClusterConfig,
          zoneUri: `${place[1]}-a`,
        };
        dataproc.addCluster(cluster.clusterName, cluster);
        return done(place, "CREATE");
      }),
      route("PATCH @/clusters/([^/]+)", ({ json, url }, project, region, name) => {
        const cluster = find(dataproc.clusters, name);
        const mask = insist(url.searchParams.get("updateMask"), 400, "No mask");
        const { labels } = conform("Cluster", json);
        if (mask.split(",").includes("labels")) cluster.labels = labels;
        return done([project, region], "UPDATE");
      }),
      route("POST @/clusters/([^/]+):(start|stop)", (_, project, region, name, verb) => {
        find(dataproc.clusters, name).status.state = verb === "stop" ? "STOPPED" : "RUNNING";
        return done([project, region], verb.toUpperCase());
      }),
      route("POST @/clusters/([^/]+):diagnose", (_, project, region, name) => {
        find(dataproc.clusters, name);
        const operation = done([project, region], "DIAGNOSE");
        const id = operation.name.split("/").at(-1);
        const look = dataproc.operations.get(id);
        dataproc.operations.set(id, () => ({ ...look(), response: this.diagnosis }));
        return operation;
      }),
      route("POST @/autoscalingPolicies", ({ json }, ...place) => {
        insist(!this.policies.has(json.id), 409, "Already exists");
        return keep(json, place);
      }),
      route(
        "PUT @/autoscalingPolicies/([^/]+)",
        ({ json }, project, region, id) => find(this.policies, id) && keep(json, [project, region]),
      ),
      route(
        "GET @/autoscalingPolicies",
        (request) => page(request, "policies", [...this.policies.values()]),
      ),
      route("GET @/autoscalingPolicies/([^/]+)", (_, _p, _r, id) => find(this.policies, id)),
      route(
        "DELETE @/autoscalingPolicies/([^/]+)",
        (_, _p, _r, id) => find(this.policies, id) && this.policies.delete(id) && {},
      ),
      route(
        "GET @/operations",
        (request) =>
          page(request, "operations", [...dataproc.operations.values()].map((look) => look())),
      ),
      route(
        "POST @/operations/([^/]+):cancel",
        (_, _p, _r, id) => find(dataproc.operations, id) && {},
      ),
      route(
        "DELETE @/operations/([^/]+)",
        (_, _p, _r, id) => find(dataproc.operations, id) && dataproc.operations.delete(id) && {},
      ),
    ];
  }
}
