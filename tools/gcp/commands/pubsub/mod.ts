import { Command } from "../../../../characters/donna/mod.ts";
import * as flags from "./flags.ts";
import { schemas } from "./schemas/mod.ts";
import { snapshots } from "./snapshots/mod.ts";
import { subscriptions } from "./subscriptions/mod.ts";
import { topics } from "./topics/mod.ts";
import { transforms } from "./transforms/mod.ts";

const NOUNS = [topics, subscriptions, snapshots, schemas, transforms];

export const pubsub = new Command(
  "pubsub",
  "Use Pub/Sub, and try its filters and transforms offline",
).subcommands(
  ...NOUNS,
  flags.check.action(async (input) => (await import("./check.ts")).check(input)),
  flags.simulate.action(async (input) => (await import("./simulate.ts")).simulate(input)),
  flags.test.action(async (input) => (await import("./run_tests.ts")).runTests(input)),
);

export const gcloudPubsub = new Command("pubsub", "Topics, subscriptions, snapshots and schemas")
  .subcommands(...NOUNS);
