import { Command } from "../../../../characters/donna/mod.ts";
import {
  deleteOptions,
  dryRunOption,
  type InputOf,
  jsonOptions,
  limitOption,
  projectOptions,
} from "../options.ts";
import type { Collection } from "./names.ts";

const FILE = { placeholder: "file" };
const FILTER = `--message-filter 'attributes.region = "eu"'`;
const UDF = "--message-transforms-file examples/pubsub/redact.js";
const MESSAGES = "--messages examples/pubsub/orders.jsonl";
const EXAMPLE_IDS = { topics: "orders", subscriptions: "europe" };

export type MessageOptions = "message" | "attribute" | "ordering-key" | "messages";

function messageOptions<K extends string>(command: Command<K>): Command<K | MessageOptions> {
  return command
    .expectStrOption("", "message", "One message's data")
    .expectMapOption("", "attribute", "Its attributes")
    .expectStrOption("", "ordering-key", "Its ordering key")
    .expectStrOption("", "messages", 'Many messages, a JSON line each. "-" reads stdin', "", FILE);
}

function transformOptions(command: Command): Command<"message-transforms-file" | "function-name"> {
  return command
    .expectStrOption(
      "",
      "message-transforms-file",
      "Transforms, as gcloud's YAML or JSON, or a .js file",
      "",
      FILE,
    )
    .expectStrOption("", "function-name", "The UDF in a .js file, if it is not obvious");
}

function filterOption<K extends string>(command: Command<K>): Command<K | "message-filter"> {
  return command.expectStrOption(
    "",
    "message-filter",
    "Deliver only the messages whose attributes match",
  );
}

function pipelineOptions(command: Command) {
  return transformOptions(command).with(filterOption)
    .expectStrOption(
      "",
      "topic-transforms-file",
      "The topic's transforms, which run before the filter",
      "",
      FILE,
    )
    .expectStrOption("", "topic-function-name", "The UDF in that file");
}

function about(verb: string, summary: string, collection: Collection, variadic = false): Command {
  return new Command(verb, summary).expectArg(
    collection.slice(0, -1),
    "An id or a full resource name",
    { variadic },
  );
}

function creation(collection: Collection) {
  return transformOptions(
    about("create", `Create ${collection}, after checking them offline`, collection, true),
  )
    .expectMapOption("", "labels", "Labels")
    .expectStrOption("", "message-retention-duration", "How long to keep messages", "", {
      placeholder: "duration",
    })
    .expectFlag("", "no-check", "Leave all checking to the service")
    .with(projectOptions).with(dryRunOption);
}

function example(collection: Collection, verb: string): string {
  return `ro gcp pubsub ${collection} ${verb} -p my-project`;
}

export function listing(collection: Collection) {
  return new Command("list", `List ${collection}`).with(limitOption)
    .with(projectOptions).with(jsonOptions).example(example(collection, "list"));
}

export function description(collection: Collection) {
  return about("describe", `Show a ${collection.slice(0, -1)}`, collection).with(projectOptions)
    .with(jsonOptions).example(example(collection, `describe ${EXAMPLE_IDS[collection]}`));
}

export function deletion(collection: Collection) {
  return about("delete", `Delete ${collection}`, collection, true).with(projectOptions).with(
    deleteOptions,
  )
    .example(example(collection, `delete ${EXAMPLE_IDS[collection]}`));
}

export const createTopic = creation("topics").example(
  `ro gcp pubsub topics create orders -p my-project ${UDF}`,
);

export const publish = about("publish", "Publish one message, or a stream of them", "topics")
  .with(messageOptions).with(projectOptions).with(dryRunOption)
  .example(
    "ro gcp pubsub topics publish orders -p my-project --message hello --attribute region=eu",
  )
  .example(`ro gcp pubsub topics publish orders -p my-project ${MESSAGES}`);

export const createSubscription = creation("subscriptions")
  .expectStrOption("", "topic", "The topic to subscribe to", "", { required: true })
  .expectStrOption("", "topic-project", "Its project, if that is another")
  .with(filterOption)
  .expectIntOption("", "ack-deadline", "Seconds until a message is delivered again", undefined, {
    min: 10,
    max: 600,
  })
  .expectFlag("", "enable-message-ordering", "Deliver the messages of one ordering key in order")
  .expectStrOption("", "push-endpoint", "Push messages to this address", "", { placeholder: "url" })
  .expectStrOption("", "push-auth-service-account", "Sign the pushes as this account", "", {
    placeholder: "email",
  })
  .expectStrOption("", "dead-letter-topic", "Where messages go that keep failing")
  .expectIntOption("", "max-delivery-attempts", "How often to try first", undefined, {
    min: 5,
    max: 100,
  })
  .example(`ro gcp pubsub subscriptions create europe --topic orders -p my-project ${FILTER}`);

export const pull = about("pull", "Print a subscription's messages", "subscriptions")
  .expectIntOption("", "limit", "At most this many. With --follow there is no default", 1, {
    min: 1,
  })
  .expectFlag("", "auto-ack", "Acknowledge each message once it is written")
  .expectFlag("", "return-immediately", "Do not wait for a first message")
  .expectFlag("f", "follow", "Keep waiting for more")
  .with(projectOptions).with(jsonOptions)
  .example("ro gcp pubsub subscriptions pull europe -p my-project --limit 10 --auto-ack --json");

export const check = pipelineOptions(new Command("check", "Check a filter and transforms, offline"))
  .example(`ro gcp pubsub check ${FILTER} ${UDF}`);

export const simulate = pipelineOptions(
  new Command("simulate", "Show what would become of messages, offline"),
)
  .with(messageOptions)
  .example(`ro gcp pubsub simulate ${MESSAGES} ${FILTER} ${UDF}`);

export type CreateTopicInput = InputOf<typeof createTopic>;
export type CreateSubscriptionInput = InputOf<typeof createSubscription>;
export type ListInput = InputOf<ReturnType<typeof listing>>;
export type ShowInput = InputOf<ReturnType<typeof description>>;
export type DeleteInput = InputOf<ReturnType<typeof deletion>>;
export type PublishInput = InputOf<typeof publish>;
export type PullInput = InputOf<typeof pull>;
export type CheckInput = InputOf<typeof check>;
export type SimulateInput = InputOf<typeof simulate>;
