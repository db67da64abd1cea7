import { together } from "../../../../characters/cassandra.ts";
import type { Input } from "../../../../characters/donna/mod.ts";
import { announce, note, printJson } from "../../../../characters/effie/mod.ts";
import { connect, unlessDoneByRetry } from "../../api/connection/mod.ts";
import { withoutEmpty } from "../../api/fields.ts";
import { readFilter } from "../../filter/mod.ts";
import { apiDuration, durationFault, labelFaults, refuseFaults } from "../../values/mod.ts";
import type { CreateSubscriptionInput, CreateTopicInput } from "./flags.ts";
import { type Resource, resourceOf } from "./names.ts";

export async function createTopics(input: CreateTopicInput): Promise<void> {
  const topics = input.restArgs().map((typed) => resourceOf(input, "topics", typed));
  await create(input, topics, {
    ...commonFields(input),
    messageTransforms: await transformsOf(input),
  });
}

export async function createSubscriptions(input: CreateSubscriptionInput): Promise<void> {
  const text = (name: Parameters<CreateSubscriptionInput["getStrOption"]>[0]): string =>
    input.getStrOption(name).value;
  const subscriptions = input.restArgs().map((typed) => resourceOf(input, "subscriptions", typed));
  const topicName = (typed: string, project = ""): string =>
    typed && resourceOf(input, "topics", typed, project || subscriptions[0]!.scope.project).name;
  const [pushEndpoint, filter] = [text("push-endpoint"), text("message-filter")];
  const maxDeliveryAttempts = input.getIntOption("max-delivery-attempts").value || undefined;
  refuseFaults([
    pushEndpoint !== "" && !/^https?:$/.test(URL.parse(pushEndpoint)?.protocol ?? "") &&
    `--push-endpoint takes an https:// address, not "${pushEndpoint}".`,
    text("push-auth-service-account") !== "" && !pushEndpoint &&
    "--push-auth-service-account needs --push-endpoint.",
    maxDeliveryAttempts !== undefined && !text("dead-letter-topic") &&
    "--max-delivery-attempts needs --dead-letter-topic.",
  ]);
  const fields = {
    topic: topicName(text("topic"), text("topic-project")),
    ...commonFields(input),
    filter,
    ackDeadlineSeconds: input.getIntOption("ack-deadline").value || undefined,
    enableMessageOrdering: input.hasFlag("enable-message-ordering") || undefined,
    pushConfig: withoutEmpty({
      pushEndpoint,
      oidcToken: withoutEmpty({ serviceAccountEmail: text("push-auth-service-account") }),
    }),
    deadLetterPolicy: withoutEmpty({
      deadLetterTopic: topicName(text("dead-letter-topic")),
      maxDeliveryAttempts,
    }),
  };
  const [, messageTransforms] = await together(
    () => filter && !input.hasFlag("no-check") && readFilter(filter),
    () => transformsOf(input),
  );
  await create(input, subscriptions, { ...fields, messageTransforms });
}

function commonFields(input: CreateTopicInput): object {
  const labels = input.getMapOption("labels");
  const retention = input.getStrOption("message-retention-duration").value;
  refuseFaults([
    ...labelFaults(labels).map(({ message }) => message),
    durationFault("message-retention-duration", retention, "10m", "31d"),
  ]);
  return { labels, messageRetentionDuration: apiDuration(retention) };
}

async function transformsOf(input: CreateTopicInput): Promise<unknown[]> {
  const { value: path, passed } = input.getStrOption("message-transforms-file");
  if (!passed) return [];
  const { loadUdfs, readTransformsFile } = await import("../../transforms/mod.ts");
  const file = readTransformsFile(path, input.getStrOption("function-name").value);
  if (!input.hasFlag("no-check")) await loadUdfs(file);
  return file.wire;
}

async function create(
  input: Input<"dry-run">,
  resources: Resource[],
  fields: object,
): Promise<void> {
  for (const { scope, name, path, what } of resources) {
    const body = withoutEmpty({ name, ...fields });
    if (input.hasFlag("dry-run")) {
      printJson(body);
      note(`Would create ${what}.`);
    } else {
      await connect(
        scope,
        (connection) => unlessDoneByRetry(409, connection.call("pubsub", "PUT", path, body)),
      );
      announce(`Created ${what}.`);
    }
  }
}
