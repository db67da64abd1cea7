import { announce, confirm } from "../../../characters/effie/mod.ts";
import { connect, firstItems, projectScope, unlessDoneByRetry } from "../connection/mod.ts";
import { wantsJson } from "../options.ts";
import { printDeletion, printList, printResource } from "../output.ts";
import type { DeleteInput, ListInput, ShowInput } from "./mod.ts";
import { type Collection, resourceOf } from "./names.ts";

interface Listed {
  name: string;
  topic?: string;
  filter?: string;
  pushConfig?: { pushEndpoint?: string };
  messageTransforms?: { javascriptUdf?: { functionName: string } }[];
}

export async function list(collection: Collection, input: ListInput): Promise<void> {
  const scope = projectScope(input);
  const limit = input.getIntOption("limit").value || Infinity;
  const path = `/v1/projects/${scope.project}/${collection}`;
  const items = await connect(
    scope,
    (connection) =>
      firstItems<Listed>(collection, limit, (pageToken) => {
        const query = pageToken ? `?${new URLSearchParams({ pageToken })}` : "";
        return connection.call("pubsub", "GET", path + query);
      }),
  );
  const short = (name = ""): string =>
    name.replace(`projects/${scope.project}/`, "").replace(/^(?:topics|subscriptions)\//, "");
  printList(items, {
    ID: ({ name }) => short(name),
    ...collection === "subscriptions" && {
      TOPIC: ({ topic }: Listed) => short(topic),
      DELIVERY: ({ pushConfig }: Listed) => pushConfig?.pushEndpoint || "pull",
      FILTER: ({ filter }: Listed) => filter || undefined,
    },
    TRANSFORMS: ({ messageTransforms }) =>
      messageTransforms?.map(({ javascriptUdf }) => javascriptUdf?.functionName).join(",") ||
      undefined,
  }, { json: wantsJson(input), whenEmpty: `No ${collection} in project ${scope.project}.` });
}

export async function describe(collection: Collection, input: ShowInput): Promise<void> {
  const { scope, path } = resourceOf(input, collection, input.requiredArg());
  await printResource(
    await connect(scope, (connection) => connection.call<object>("pubsub", "GET", path)),
    wantsJson(input),
  );
}

export async function remove(collection: Collection, input: DeleteInput): Promise<void> {
  const resources = input.restArgs().map((typed) => resourceOf(input, collection, typed));
  if (input.hasFlag("dry-run")) return resources.forEach(({ name }) => printDeletion(name));
  confirm(`delete ${resources.map(({ what }) => what).join(" and ")}`, input.hasFlag("yes"));
  for (const { scope, path, what } of resources) {
    await connect(
      scope,
      (connection) => unlessDoneByRetry(404, connection.call("pubsub", "DELETE", path)),
    );
    announce(`Deleted ${what}.`);
  }
}
