import { Failure } from "../../../../characters/cassandra.ts";

/** Yields every page of a list. A page may be empty and still not be the last. */
export async function* allPages<Page extends { nextPageToken?: string }>(
  fetchPage: (pageToken: string | undefined) => Promise<Page>,
): AsyncGenerator<Page> {
  let token: string | undefined;
  do {
    const page = await fetchPage(token);
    if (token && page.nextPageToken === token) {
      throw new Failure("The service keeps sending the same page of a list. Try again later.");
    }
    yield page;
    token = page.nextPageToken;
  } while (token);
}

/** The first `limit` items under `field`. It asks for no more pages than they need. */
export async function firstItems<T>(
  field: string,
  limit: number,
  fetchPage: (pageToken: string | undefined) => Promise<Record<string, unknown>>,
): Promise<T[]> {
  const items: T[] = [];
  for await (const page of allPages(fetchPage)) {
    if (items.push(...(page[field] ?? []) as T[]) >= limit) break;
  }
  return items.slice(0, limit);
}
