import { Buffer } from "node:buffer";
import { insist, page, refusal } from "./replies.ts";

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0x82f63b78 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

/** Independent of the product's checksum on purpose. */
function crc32c(bytes) {
  let crc = ~0;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  const digest = Buffer.alloc(4);
  digest.writeInt32BE(~crc);
  return digest.toString("base64");
}

/** Every name in `buckets` leads to the same objects. */
export class FakeStorage {
  buckets = ["bucket"];
  objects = new Map();
  sessions = [];
  /** The objects are under a customer-managed key, so a listing has no checksums. */
  encrypted = false;
  /** The caller may create objects, and neither read nor replace them. */
  createOnly = false;
  #generation = 0;

  constructor() {
    const route = (
      line,
      handle,
    ) => [
      new RegExp(`^${line.replace("@", "/storage/v1/b/([^/]+)/o")}$`),
      (request, bucket, name) => {
        insist(this.buckets.includes(bucket), 404, "The specified bucket does not exist.");
        insist(
          !this.createOnly || request.method !== "GET",
          403,
          "No storage.objects.list access.",
        );
        return handle(request, request.url.searchParams, name);
      },
    ];
    const find = (name) => insist(this.objects.get(name), 404, `No such object: bucket/${name}`);

    this.routes = [
      route("GET @", (request, query) => {
        const names = [...this.objects.keys()].filter((name) =>
          name.startsWith(query.get("prefix") ?? "")
        );
        const hidden = this.encrypted && { crc32c: undefined };
        return page(
          request,
          "items",
          names.sort().map((name) => ({ ...find(name).record, ...hidden })),
        );
      }),
      route("GET @/([^/]+)", ({ headers }, query, name) => {
        if (query.get("alt") !== "media") return find(name).record;
        const [start, last] = headers.range.match(/\d+/g).map(Number);
        insist(start < find(name).bytes.length, 416, "Range not satisfiable");
        return { status: 206, body: find(name).bytes.subarray(start, last + 1) };
      }),
      route("PATCH @/([^/]+)", ({ json }, _, name) => Object.assign(find(name).record, json)),
      route("DELETE @/([^/]+)", (_, query, name) => {
        this.#checkGeneration(find(name).record.name, query);
        this.objects.delete(name);
        return { status: 204 };
      }),
      route("POST /upload@", (request, query) => {
        if (query.get("uploadType") === "multipart") {
          {
            const [metadata, bytes] = splitMultipart(request);
            return this.#commit({ name: query.get("name"), ...metadata }, bytes, query);
          }
        }
        const contentType = request.headers["x-upload-content-type"];
        const metadata = { name: query.get("name"), contentType, ...request.json };
        const id = this.sessions.push({ metadata, query, bytes: Buffer.alloc(0) }) - 1;
        return {
          status: 200,
          headers: { location: `${this.url}/upload/storage/v1/b/bucket/o?upload_id=${id}` },
        };
      }),
      route(
        "PUT /upload@",
        (request, query) => this.#resume(this.sessions[query.get("upload_id")], request),
      ),
    ];
  }

  put(name, content, metadata = {}) {
    const bytes = Buffer.from(content);
    const generation = String(++this.#generation);
    const record = {
      ...metadata,
      name,
      generation,
      size: String(bytes.length),
      crc32c: crc32c(bytes),
    };
    this.objects.set(name, { bytes, record });
    return record;
  }

  texts() {
    return Object.fromEntries(
      [...this.objects].map(([name, { bytes }]) => [name, bytes.toString()]),
    );
  }

  #checkGeneration(name, query) {
    const actual = this.objects.get(name)?.record.generation ?? "0";
    if ((query.get("ifGenerationMatch") ?? actual) === actual) return;
    throw refusal(412, "A precondition did not hold.", { errors: [{ reason: "conditionNotMet" }] });
  }

  #commit(metadata, bytes, query) {
    insist(
      !metadata.crc32c || metadata.crc32c === crc32c(bytes),
      400,
      "Provided CRC32C doesn't match calculated CRC32C.",
    );
    insist(
      !this.createOnly || !this.objects.has(metadata.name),
      403,
      "The caller does not have storage.objects.delete access to the object.",
    );
    this.#checkGeneration(metadata.name, query);
    return this.put(metadata.name, bytes, metadata);
  }

  #resume(session, { headers, body }) {
    if (session.record) return session.record;
    const [, start, total] = /^bytes (?:(\d+)-\d+|\*)\/(\d+)$/.exec(headers["content-range"]);
    insist(
      !start || Number(start) === session.bytes.length,
      400,
      "The upload does not continue where it stopped.",
    );
    session.bytes = Buffer.concat([session.bytes, body]);
    const kept = session.bytes.length;
    if (kept < Number(total)) {
      return { status: 308, headers: kept ? { range: `bytes=0-${kept - 1}` } : {} };
    }
    return session.record = this.#commit(session.metadata, session.bytes, session.query);
  }
}

function splitMultipart({ headers, body }) {
  const boundary = /boundary=['"]?([^'"]+)/.exec(headers["content-type"])[1];
  const text = body.toString("latin1");
  // gcloud ends its lines with a bare line feed.
  const newline = /\r?\n/.exec(text)[0];
  const [, metadata, content] = `${newline}${text}`.split(`${newline}--${boundary}`)
    .map((part) =>
      Buffer.from(part.slice(part.indexOf(newline + newline) + newline.length * 2), "latin1")
    );
  return [JSON.parse(metadata), content];
}
