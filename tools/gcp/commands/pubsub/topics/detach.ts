import { perform } from "../../../api/pubsub/mod.ts";
import { agreeTo } from "../../agreement.ts";
import { outputFor } from "../../output.ts";
import type { DeleteInput } from "../resource/flags.ts";
import { resourcesOf } from "../resource/names.ts";
import { carryOutEach, preview } from "../resource/outcome.ts";

export async function detach(input: DeleteInput): Promise<void> {
  const output = await outputFor(input, { gcloud: "none" });
  const resources = resourcesOf(input, "subscriptions");
  if (input.hasFlag("dry-run")) {
    return resources.forEach(({ name, what }) =>
      preview({ method: "POST", resource: `${name}:detach` }, `detach ${what}`)
    );
  }
  const deed = `detach ${resources.map(({ what }) => what).join(" and ")}`;
  agreeTo(deed, input, resources[0]!.scope, { gcloudAsks: false });
  await carryOutEach(
    input,
    output,
    resources,
    ["detach", "Detached"],
    (connection, name) => perform(connection, name, "detach"),
  );
}
