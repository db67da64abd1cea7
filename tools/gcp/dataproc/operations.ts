import { Failure } from "../../../characters/cassandra.ts";
import { whenInterrupted } from "../../../characters/effie/mod.ts";
import { type Connection, hasStatus, poll, Unreachable } from "../connection/mod.ts";

export interface Operation<Metadata = unknown> {
  name: string;
  done?: boolean;
  error?: { message?: string };
  metadata?: Metadata;
}

/** Waits for a long-running operation to end, and shows each state to `watch`. */
export function awaitOperation<Metadata>(
  connection: Connection,
  name: string,
  watch: (metadata: Metadata) => void,
): Promise<Operation<Metadata>> {
  return poll(async () => {
    const operation = await connection.call<Operation<Metadata>>("dataproc", "GET", `/v1/${name}`);
    if (operation.metadata) watch(operation.metadata);
    return operation.done ? operation : undefined;
  });
}

/**
 * Runs `work`, which starts or follows something that bills. If Ctrl-C or the network cuts it
 * short, `hint` tells the user that it may be going on, so that they neither forget nor repeat it.
 */
export async function mindingCutOffs<T>(hint: string, work: () => Promise<T>): Promise<T> {
  try {
    return await whenInterrupted(() => `Detached. ${hint}`, work);
  } catch (cause) {
    if (!(cause instanceof Unreachable) && !hasStatus(cause, 401, 500, 502, 503, 504)) throw cause;
    throw new Failure(`${cause.message}\n${hint}`, { cause });
  }
}
