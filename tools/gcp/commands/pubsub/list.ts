import { connect, firstItems } from "../../api/connection/mod.ts";
import { wantsJson } from "../options.ts";
import { printList } from "../output.ts";
import { projectScope } from "../scope.ts";
import type { ListInput } from "./flags.ts";
import type { Collection } from "./names.ts";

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
