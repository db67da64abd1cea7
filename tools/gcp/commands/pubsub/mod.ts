import { Command } from "../../../../characters/donna/mod.ts";
import * as flags from "./flags.ts";
import type { Collection } from "./names.ts";

function commonVerbs(collection: Collection) {
  return [
    flags.listing(collection).action(async (input) =>
      (await import("./list.ts")).list(collection, input)
    ),
    flags.description(collection).action(async (input) =>
      (await import("./describe.ts")).describe(collection, input)
    ),
    flags.deletion(collection).action(async (input) =>
      (await import("./delete.ts")).remove(collection, input)
    ),
  ];
}

export const pubsub = new Command(
  "pubsub",
  "Use Pub/Sub, and try its filters and transforms offline",
).subcommands(
  new Command("topics", "Manage topics, and publish to them").subcommands(
    flags.createTopic.action(async (input) => (await import("./create.ts")).createTopics(input)),
    flags.publish.action(async (input) => (await import("./publish.ts")).publish(input)),
    ...commonVerbs("topics"),
  ),
  new Command("subscriptions", "Manage subscriptions, and pull from them").subcommands(
    flags.createSubscription.action(async (input) =>
      (await import("./create.ts")).createSubscriptions(input)
    ),
    flags.pull.action(async (input) => (await import("./pull.ts")).pull(input)),
    ...commonVerbs("subscriptions"),
  ),
  flags.check.action(async (input) => (await import("./check.ts")).check(input)),
  flags.simulate.action(async (input) => (await import("./simulate.ts")).simulate(input)),
);
