/**
 * Sends a file's bytes. The checksum goes ahead of them, so the server refuses a damaged transfer
 * and the old object stays. The Storage library's write streams are not used: they cost more per
 * file, put one fixed boundary around any content, and cannot go back to what the server has kept.
 */
import { Buffer } from "node:buffer";
import { Failure } from "../../../../characters/cassandra.ts";
import { hasStatus, type Reply, retrying } from "../connection/mod.ts";
import type { Bucket, NewObject, StoredObject } from "./bucket.ts";

const RESUMABLE_FROM = 8 * 1024 * 1024;

export interface Transfer {
  path: string;
  name: string;
  size: number;
  cacheControl?: string;
  /** What the bucket holds under this name: null for nothing, undefined if that is unknown. */
  existing?: StoredObject | null;
  /** Told how many of the file's bytes have gone. */
  onProgress?: (bytes: number) => void;
}

/** Makes the object equal to the file. Returns false if it already was. */
export async function transfer(bucket: Bucket, job: Transfer): Promise<boolean> {
  const { contentType, crc32c, measureFile } = await import("./content.ts");
  const { path, name, cacheControl, existing } = job;
  const bytes = job.size < RESUMABLE_FROM ? Deno.readFileSync(path) : undefined;
  const local = bytes ? { crc32c: crc32c(bytes), size: bytes.length } : await measureFile(path);
  const matches = (stored: StoredObject | null | undefined): boolean =>
    stored?.crc32c === local.crc32c && Number(stored.size) === local.size;

  if (matches(existing)) {
    if (cacheControl && existing?.cacheControl !== cacheControl) {
      await bucket.setCacheControl(name, cacheControl);
    }
    return false;
  }

  const object = { name, crc32c: local.crc32c, contentType: contentType(name), cacheControl };
  const generation = existing === null ? "0" : existing?.generation;
  const send = (): Promise<StoredObject> =>
    bytes
      ? sendWhole(bucket, object, generation, bytes)
      : sendResumably(bucket, object, generation, { ...job, size: local.size });
  let stored: StoredObject | undefined;
  try {
    // 404 and 410 say that a session has expired, and a new one must start.
    stored = await retrying(
      send,
      (error) => isDamage(error) || (!bytes && hasStatus(error, 404, 410)),
    );
  } catch (error) {
    if (isDamage(error)) {
      throw new Failure("Its checksum failed on every attempt. Is something still writing to it?");
    }
    if (!hasStatus(error, 412)) throw error;
    // The newer object may be our own, from an attempt whose answer was lost.
    stored = await bucket.stat(name);
  }
  if (matches(stored)) return true;
  throw new Failure(`${bucket.url(name)} changed during the upload. Run again to replace it.`);
}

function isDamage(error: unknown): boolean {
  return hasStatus(error, 400) && /crc32c/i.test(error.detail);
}

async function sendWhole(
  bucket: Bucket,
  object: NewObject,
  generation: string | undefined,
  bytes: Uint8Array,
): Promise<StoredObject> {
  const boundary = crypto.randomUUID();
  const opening = `--${boundary}\r\ncontent-type: application/json; charset=utf-8\r\n\r\n` +
    `${JSON.stringify(object)}\r\n--${boundary}\r\ncontent-type: ${object.contentType}\r\n\r\n`;
  const condition = generation === undefined ? "" : `&ifGenerationMatch=${generation}`;
  const reply = await bucket.connection.send("storage", {
    method: "POST",
    path: `/upload/storage/v1/b/${bucket.name}/o?uploadType=multipart${condition}`,
    headers: { "content-type": `multipart/related; boundary=${boundary}` },
    body: Buffer.concat([Buffer.from(opening), bytes, Buffer.from(`\r\n--${boundary}--\r\n`)]),
  });
  return reply.json();
}

/** Streams all that the server lacks in one request, and after a break asks what it has kept. */
async function sendResumably(
  bucket: Bucket,
  object: NewObject,
  generation: string | undefined,
  { path, size, onProgress }: Transfer,
): Promise<StoredObject> {
  const { streamFile } = await import("./content.ts");
  const session = await bucket.startSession(object, generation);
  const put = (range: string, body: ReadableStream<Uint8Array> | ""): Promise<Reply> => {
    const headers = {
      "content-range": `bytes ${range}/${size}`,
      "x-goog-hash": `crc32c=${object.crc32c}`,
    };
    return bucket.connection.sendOnce("storage", { method: "PUT", path: session, headers, body });
  };

  let kept = 0;
  async function sendRest(): Promise<Reply> {
    using file = await Deno.open(path);
    if ((await file.stat()).size !== size) {
      throw new Failure("It changed during the upload. Run again.");
    }
    let sent = await file.seek(kept, Deno.SeekMode.Start);
    const body = streamFile(file, size - kept, (read) => onProgress?.(sent += read));
    return await put(`${kept}-${size - 1}`, body);
  }

  // Each advance earns a fresh set of retries, so that a long upload outlasts a shaky line.
  for (let unsure = false;;) {
    const before = kept;
    const reply = await retrying(async () => {
      const probe = unsure ? await put("*", "") : undefined;
      if (probe && (probe.status !== 308 || keptBytes(probe) !== kept)) return probe;
      unsure = true;
      return await sendRest();
    });
    if (reply.status !== 308) return reply.json();
    [kept, unsure] = [keptBytes(reply), false];
    if (kept <= before || kept >= size) {
      throw new Failure("Cloud Storage stopped taking its bytes. Run again.");
    }
  }
}

function keptBytes({ headers }: Reply): number {
  return Number(/-(\d+)$/.exec(headers.get("range") ?? "")?.[1] ?? -1) + 1;
}
