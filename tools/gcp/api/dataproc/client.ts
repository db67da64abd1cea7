import { type Connection, firstItems } from "../connection/mod.ts";
import type { Cluster, Job } from "./resources.ts";

// One client at a time: the package's index also loads 6 MB of generated code.
const loadClusters = async (): Promise<unknown> =>
  (await import("@google-cloud/dataproc/build/src/v1/cluster_controller_client.js"))
    .ClusterControllerClient;
const loadJobs = async (): Promise<unknown> =>
  (await import("@google-cloud/dataproc/build/src/v1/job_controller_client.js"))
    .JobControllerClient;

const CLIENTS = {
  createCluster: loadClusters,
  deleteCluster: loadClusters,
  submitJob: loadJobs,
  cancelJob: loadJobs,
};

type Change = keyof typeof CLIENTS;
type ClientClass = new (
  options: object,
) => Record<Change, (request: object, options: object) => Promise<unknown>>;

/** Dataproc acts once on a request that carries this, however often it arrives. */
export function newRequestId(): string {
  return crypto.randomUUID();
}

/**
 * Dataproc in one project and region. Google's clients make the changes to clusters and jobs.
 * Answers are read as plain REST, because the clients drop fields and states that are newer than
 * they are, and throw on error details that they do not know.
 */
export class Dataproc {
  /** `projects/p/regions/r` */
  readonly parent: string;

  constructor(readonly connection: Connection) {
    this.parent = `projects/${connection.scope.project}/regions/${connection.scope.region}`;
  }

  /** `request` and the answer are in REST form. The project and region are added. */
  async change<T>(method: Change, request: object): Promise<T> {
    let answer: unknown;
    // In REST mode, a client asks nothing more of its `auth` than these two methods.
    const auth = {
      getClient: (): Promise<object> => Promise.resolve({}),
      fetch: async (
        url: string,
        { method, headers, body }: RequestInit & { body?: string },
      ): Promise<Response> => {
        answer =
          (await this.connection.send("dataproc", { method, headers, body, path: new URL(url) }))
            .json();
        return Response.json({});
      },
    };
    const client = new (await CLIENTS[method]() as ClientClass)({ fallback: true, auth });
    const { project: projectId, region } = this.connection.scope;
    // The connection does the retrying.
    await client[method]({ projectId, region, ...withDurationObjects(request) as object }, {
      retry: null,
    });
    return answer as T;
  }

  /** Calls REST directly. `path` continues from the region. */
  call<T>(method: string, path: string, body?: object): Promise<T> {
    return this.connection.call("dataproc", method, `/v1/${this.parent}/${path}`, body);
  }

  cluster(name: string): Promise<Cluster> {
    return this.call("GET", `clusters/${name}`);
  }

  job(id: string): Promise<Job> {
    return this.call("GET", `jobs/${id}`);
  }

  /** The first `limit` items under `field`, across the pages of `path`. */
  list<T>(
    path: string,
    field: string,
    query: Record<string, string> = {},
    limit = Infinity,
  ): Promise<T[]> {
    return firstItems(field, limit, (pageToken) => {
      const search = new URLSearchParams({ ...query, ...pageToken && { pageToken } });
      return this.call("GET", `${path}?${search}`);
    });
  }
}

const DURATIONS = ["idleDeleteTtl", "autoDeleteTtl", "executionTimeout"];
/** Their keys are the user's, and may be anything. */
const MAPS = ["properties", "labels"];

/** The one way in which the clients' objects differ from REST: "600s" is `{ seconds: 600 }`. */
function withDurationObjects(value: unknown, field = ""): unknown {
  if (DURATIONS.includes(field)) return { seconds: parseInt(String(value)) };
  if (Array.isArray(value)) return value.map((item) => withDurationObjects(item));
  if (typeof value !== "object" || !value || MAPS.includes(field)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, withDurationObjects(item, name)]),
  );
}
