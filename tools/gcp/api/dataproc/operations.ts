import { type Connection, patiently, poll } from "../connection/mod.ts";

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
  return patiently(() =>
    poll(async () => {
      const operation = await connection.call<Operation<Metadata>>(
        "dataproc",
        "GET",
        `/v1/${name}`,
      );
      if (operation.metadata) watch(operation.metadata);
      return operation.done ? operation : undefined;
    })
  );
}
