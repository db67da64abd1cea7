import { Failure } from "../../../characters/cassandra.ts";
import { count, withProgress } from "../../../characters/effie/mod.ts";
import { connect, type Connection, projectScope } from "../connection/mod.ts";
import { wantsJson } from "../options.ts";
import { printList, withoutEmpty } from "../output.ts";
import { type Entity, plainEntity } from "./entity.ts";
import type { QueryInput } from "./mod.ts";

interface Query {
  startCursor?: string;
  offset?: number;
  limit?: number;
}

interface Page {
  /** The parsed form of a GQL query. */
  query?: Query;
  batch?: {
    entityResults?: { entity: Entity }[];
    skippedResults?: number;
    endCursor?: string;
    moreResults?: string;
  };
}

export async function query(input: QueryInput): Promise<void> {
  const scope = projectScope(input);
  const databaseId = input.getStrOption("database").value.replace("(default)", "");
  const partitionId = withoutEmpty({
    projectId: scope.project,
    databaseId,
    namespaceId: input.getStrOption("namespace").value,
  });
  const rows: Record<string, unknown>[] = [];
  await connect(
    scope,
    (connection) =>
      withProgress(() => `Read ${count(rows.length, "entity", "entities")}`, async () => {
        for await (
          const entity of run(
            connection,
            withoutEmpty({ databaseId, partitionId }),
            input.requiredArg(),
          )
        ) {
          rows.push(plainEntity(entity));
        }
      }),
  );

  const cell = (name: string) => (row: Record<string, unknown>): string | undefined => {
    const value = Object.hasOwn(row, name) ? row[name] : undefined;
    return typeof value === "string" ? value : JSON.stringify(value);
  };
  const columns = Object.fromEntries(
    [...new Set(rows.flatMap(Object.keys))].map((name) => [name, cell(name)]),
  );
  printList(rows, columns, { json: wantsJson(input), whenEmpty: "No entities match." });
}

/** GQL cannot be resumed, so later pages send its parsed form, less what has been read. */
async function* run(
  connection: Connection,
  place: { databaseId?: string },
  queryString: string,
): AsyncGenerator<Entity> {
  const { project } = connection.scope;
  // Requests for a named database are routed by this header.
  const route = new URLSearchParams(
    withoutEmpty({ project_id: project, database_id: place.databaseId ?? "" }),
  );
  const ask = (what: object): Promise<Page> =>
    connection.call(
      "datastore",
      "POST",
      `/v1/projects/${project}:runQuery`,
      { ...place, ...what },
      { headers: { "x-goog-request-params": `${route}` } },
    );
  let { query, batch } = await ask({ gqlQuery: { queryString, allowLiterals: true } });
  for (;;) {
    const { entityResults = [], skippedResults = 0, endCursor, moreResults } = batch ?? {};
    for (const { entity } of entityResults) yield entity;
    const limit = query?.limit === undefined ? undefined : query.limit - entityResults.length;
    // The emulator says MORE_RESULTS_AFTER_LIMIT both between pages and at the very end.
    const mayGoOn = moreResults === "NOT_FINISHED" ||
      (moreResults === "MORE_RESULTS_AFTER_LIMIT" && entityResults.length + skippedResults > 0);
    if (!mayGoOn || limit === 0) return;
    if (!query || !endCursor || endCursor === query.startCursor) {
      throw new Failure(
        "Datastore has more results, but gave no way to them. Narrow the query, or try again.",
      );
    }
    query = {
      ...query,
      startCursor: endCursor,
      offset: Math.max(0, (query.offset ?? 0) - skippedResults),
      limit,
    };
    ({ batch } = await ask({ query }));
  }
}
