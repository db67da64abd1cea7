/** A large file's way up: a session that outlives a broken connection, and the run itself. */
import { Logger } from "../../../../characters/weems.ts";
import { ApiError, hasStatus, isTransient, type Reply, retrying } from "../connection/mod.ts";
import type { StoredObject } from "./bucket.ts";
import { streamFile } from "./content.ts";
import { FileFault } from "./faults.ts";
import { SavedSession } from "./sessions.ts";
import type { Shipment } from "./shipment.ts";
import type { Snapshot } from "./snapshot.ts";

const log = new Logger("upload");

const INCOMPLETE = 308;

type OnProgress = ((bytes: number) => void) | undefined;

export async function sendResumably(
  shipment: Shipment,
  local: Snapshot,
  onProgress: OnProgress,
): Promise<StoredObject> {
  const saved = new SavedSession(shipment);
  let session = await reopen(shipment, saved.recall());
  if (!session) {
    const address = await shipment.bucket.startSession(shipment.object, shipment.generation);
    saved.save(address);
    session = new Session(shipment, address);
  }
  try {
    const stored = await session.finish(local, onProgress);
    saved.drop();
    return stored;
  } catch (error) {
    // After an outage or an expired login, the next run can go on from here.
    if (error instanceof FileFault || isFinal(error)) saved.drop();
    throw error;
  }
}

function isFinal(error: unknown): boolean {
  return error instanceof ApiError && !isTransient(error) && !hasStatus(error, 401);
}

/** An earlier run's session, if it is still open. A finished one's object may be gone again. */
async function reopen(shipment: Shipment, address: URL | undefined): Promise<Session | undefined> {
  if (!address) return undefined;
  const session = new Session(shipment, address);
  try {
    const reply = await retrying(() => session.ask());
    if (reply.status !== INCOMPLETE) return undefined;
    session.kept = keptBytes(reply);
  } catch (error) {
    if (isFinal(error)) return undefined;
    throw error;
  }
  log.info(`Resuming ${shipment.bucket.url(shipment.object.name)} at byte ${session.kept}.`);
  return session.kept < shipment.size ? session : undefined;
}

class Session {
  /** How many bytes the server has. */
  kept = 0;
  readonly #address: URL;

  constructor(readonly shipment: Shipment, address: URL) {
    this.#address = address;
  }

  /** Asks what the server has kept. */
  ask(): Promise<Reply> {
    return this.#put("*", "");
  }

  /** Streams all that the server lacks in one request, and after a break asks what it has kept. */
  async finish(local: Snapshot, onProgress: OnProgress): Promise<StoredObject> {
    // Each advance earns a fresh set of retries, so that a long upload outlasts a shaky line.
    for (let unsure = false;; unsure = false) {
      const before = this.kept;
      const reply = await retrying(async () => {
        const probe = unsure ? await this.ask() : undefined;
        if (probe && (probe.status !== INCOMPLETE || keptBytes(probe) !== before)) return probe;
        unsure = true;
        return await this.#sendRest(local, onProgress);
      });
      if (reply.status !== INCOMPLETE) return reply.json();
      this.kept = keptBytes(reply);
      if (this.kept <= before || this.kept >= local.size) {
        throw new FileFault("Cloud Storage stopped taking its bytes. Run again.");
      }
    }
  }

  async #sendRest(local: Snapshot, onProgress: OnProgress): Promise<Reply> {
    const changed = new FileFault("The file changed.");
    if (local.isOutdated()) throw changed;
    using file = await Deno.open(local.path);
    let sent = await file.seek(this.kept, Deno.SeekMode.Start);
    const body = streamFile(file, local.size - this.kept, (read) => {
      sent += read;
      // Without its last piece, the old object stays.
      if (sent === local.size && local.isOutdated()) throw changed;
      onProgress?.(sent);
    });
    return await this.#put(`${this.kept}-${local.size - 1}`, body);
  }

  #put(range: string, body: ReadableStream<Uint8Array> | ""): Promise<Reply> {
    const { bucket, object, size } = this.shipment;
    const headers = {
      "content-range": `bytes ${range}/${size}`,
      "x-goog-hash": `crc32c=${object.crc32c}`,
    };
    const request = { method: "PUT", path: this.#address, headers, body };
    return bucket.connection.sendOnce("storage", request);
  }
}

function keptBytes({ headers }: Reply): number {
  return Number(/-(\d+)$/.exec(headers.get("range") ?? "")?.[1] ?? -1) + 1;
}
