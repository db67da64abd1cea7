import { allPages, type Connection } from "../connection/mod.ts";

// One client at a time: the package's index also loads 6 MB of generated code.
const CLIENTS = {
  ClusterController: async () =>
    (await import("@google-cloud/dataproc/build/src/v1/cluster_controller_client.js"))
      .ClusterControllerClient,
  JobController: async () =>
    (await import("@google-cloud/dataproc/build/src/v1/job_controller_client.js"))
      .JobControllerClient,
  WorkflowTemplateService: async () =>
    (await import("@google-cloud/dataproc/build/src/v1/workflow_template_service_client.js"))
      .WorkflowTemplateServiceClient,
};

const SERVICE_OF = {
  createCluster: "ClusterController",
  getCluster: "ClusterController",
  listClusters: "ClusterController",
  deleteCluster: "ClusterController",
  submitJob: "JobController",
  getJob: "JobController",
  listJobs: "JobController",
  cancelJob: "JobController",
  createWorkflowTemplate: "WorkflowTemplateService",
  updateWorkflowTemplate: "WorkflowTemplateService",
  listWorkflowTemplates: "WorkflowTemplateService",
  deleteWorkflowTemplate: "WorkflowTemplateService",
  instantiateWorkflowTemplate: "WorkflowTemplateService",
  instantiateInlineWorkflowTemplate: "WorkflowTemplateService",
} as const;

type Method = keyof typeof SERVICE_OF;
type Client = Record<
  Method,
  (request: object, options: object) => Promise<[object, unknown, object]>
>;

/** Dataproc acts once on a request that carries this, however often it arrives. */
export function newRequestId(): string {
  return crypto.randomUUID();
}

/** Google's Dataproc clients, over Ro's connection. Requests and replies are in REST form. */
export class Dataproc {
  readonly #clients = new Map<string, Client>();

  constructor(readonly connection: Connection) {}

  /** The project and region are added to the request. */
  async call<T>(method: Method, request: object): Promise<T> {
    const service = SERVICE_OF[method];
    const { fromRest, methodTypes, toRest } = await import("./protos.ts");
    const types = methodTypes(service, method);
    const { project: projectId, region } = this.connection.scope;
    const client = await this.#client(service);
    // The connection retries, and `list` turns the pages.
    const [result, , page] = await client[method](
      fromRest(types.request, { projectId, region, ...request }),
      { retry: null, autoPaginate: false },
    );
    if (types.reply.name === "Operation") return { name: (result as { name: string }).name } as T;
    return toRest(types.reply, Array.isArray(result) ? page : result) as T;
  }

  /** The first `limit` items of a list, across its pages. */
  async list<T>(
    method: Method,
    field: string,
    request: object = {},
    limit = Infinity,
  ): Promise<T[]> {
    type Page = Record<string, T[]> & { nextPageToken?: string };
    const items: T[] = [];
    const pages = allPages((pageToken) =>
      this.call<Page>(method, { ...request, ...pageToken && { pageToken } })
    );
    for await (const page of pages) {
      if (items.push(...page[field] ?? []) >= limit) break;
    }
    return items.slice(0, limit);
  }

  async #client(service: keyof typeof CLIENTS): Promise<Client> {
    if (!this.#clients.has(service)) {
      const auth = {
        getClient: () => Promise.resolve({}),
        fetch: async (url: string, { method, headers, body }: RequestInit & { body?: string }) => {
          const reply = await this.connection.send("dataproc", {
            method,
            headers,
            body,
            path: new URL(url),
          });
          return Response.json(reply.json());
        },
      };
      const ServiceClient = await CLIENTS[service]();
      // In REST mode, the client asks nothing more of its `auth` than these two methods.
      const options = { fallback: true, auth } as unknown as ConstructorParameters<
        typeof ServiceClient
      >[0];
      this.#clients.set(service, new ServiceClient(options) as unknown as Client);
    }
    return this.#clients.get(service)!;
  }
}
