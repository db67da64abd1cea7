import { conform, pruned } from "./protos.ts";
import { insist, page } from "./replies.ts";

const AT = "/v1/(projects/[^/]+/locations/[^/]+)/batches";
const METADATA = "type.googleapis.com/google.cloud.dataproc.v1.BatchOperationMetadata";

/** Serverless. */
export class FakeBatches {
  all = new Map();
  /** Each look at a batch runs the next of these on it. After them, a pending batch ends well. */
  script = [];
  warnings = [];
  #answered = new Map();

  constructor() {
    const batch = (id) => insist(this.all.get(id), 404, `Not found: Batch ${id}`);
    this.routes = [
      [new RegExp(`^POST ${AT}$`), ({ json, url }, parent) => {
        const { batchId, requestId } = Object.fromEntries(url.searchParams);
        if (!this.#answered.has(requestId)) {
          insist(!this.all.has(batchId), 409, "Already exists: Batch");
          const { name, operation } = this.add(batchId, pruned(conform("Batch", json)), parent);
          const metadata = pruned({ "@type": METADATA, batch: name, warnings: this.warnings });
          this.#answered.set(requestId, { name: operation, metadata });
        }
        return this.#answered.get(requestId);
      }],
      [new RegExp(`^GET ${AT}$`), (request) => page(request, "batches", [...this.all.values()])],
      [new RegExp(`^GET ${AT}/([^/]+)$`), (_, _parent, id) => {
        const step = batch(id) && this.script.shift();
        if (step) step(batch(id));
        else if (batch(id).state === "PENDING") batch(id).state = "SUCCEEDED";
        return batch(id);
      }],
      [
        new RegExp(`^DELETE ${AT}/([^/]+)$`),
        (_, _parent, id) => batch(id) && this.all.delete(id) && {},
      ],
      [/^POST \/v1\/.*\/operations\/run-([^/]+):cancel$/, (_, id) => {
        batch(id).state = "CANCELLED";
        return {};
      }],
    ];
  }

  add(id, fields = {}, parent = "projects/demo/locations/us-central1") {
    this.all.set(id, {
      name: `${parent}/batches/${id}`,
      operation: `${parent.replace("/locations/", "/regions/")}/operations/run-${id}`,
      state: "PENDING",
      ...fields,
      runtimeConfig: { version: "2.2", ...fields.runtimeConfig },
    });
    return this.all.get(id);
  }
}
