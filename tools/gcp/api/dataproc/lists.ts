import { warn } from "../../../../characters/weems.ts";
import { type Connection, firstItems } from "../connection/mod.ts";
import { withoutEmpty } from "../fields.ts";

/** The first `limit` items under `field`. It warns of those that the service could not read. */
export function listReachable<T>(
  connection: Connection,
  path: string,
  field: string,
  query: Record<string, string>,
  limit: number,
): Promise<T[]> {
  return firstItems(field, limit, async (pageToken = "") => {
    const search = new URLSearchParams(withoutEmpty({ ...query, pageToken }));
    const page = await connection.call<{ unreachable?: string[] }>(
      "dataproc",
      "GET",
      `/v1/${path}?${search}`,
    );
    if (page.unreachable?.length) {
      warn(`The list lacks these, which Dataproc cannot read: ${page.unreachable.join(", ")}.`);
    }
    return page;
  });
}
