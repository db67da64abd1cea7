import { type Connection, poll } from "../connection/mod.ts";

export interface Operation<Metadata = unknown, Result = unknown> {
  name: string;
  done?: boolean;
  error?: { message?: string };
  metadata?: Metadata;
  response?: Result;
}

/**
 * Waits for a long-running operation to end, and shows each state to `watch`. It reads plain REST,
 * because the client library throws on error details whose type it does not know.
 */
export function awaitOperation<Metadata, Result = unknown>(
  connection: Connection,
  name: string,
  watch: (metadata: Metadata) => void,
): Promise<Operation<Metadata, Result>> {
  return poll(async () => {
    const operation = await connection.call<Operation<Metadata, Result>>(
      "dataproc",
      "GET",
      `/v1/${name}`,
    );
    if (operation.metadata) watch(operation.metadata);
    return operation.done ? operation : undefined;
  });
}
