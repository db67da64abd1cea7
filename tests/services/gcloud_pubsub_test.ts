import assert from "node:assert/strict";
import { startPubsub } from "../../scripts/services.ts";
import { coversEveryFlag, sameAsGcloud, wordsOf } from "../support/gcloud.ts";
import { AVRO, EMULATED, FILES, furnishPubsub, OTHERS, REMOVAL } from "../support/pubsub_lines.ts";
import { assertIncludes, Sandbox } from "../support/ro.ts";

for (const line of [...EMULATED, ...OTHERS]) sameAsGcloud(line, furnishPubsub, { output: true });

sameAsGcloud(REMOVAL, (box, google) => {
  furnishPubsub(box, google);
  google.pubsub.storePolicy("projects/demo/topics/orders", {
    bindings: ["viewer", "editor"].map((role) => ({
      role: `roles/pubsub.${role}`,
      members: ["allUsers"],
    })),
  });
}, { output: true });

coversEveryFlag("pubsub", [...EMULATED, ...OTHERS, REMOVAL], [
  "function-name",
  "messages",
  "follow",
]);

Deno.test("the lines run on Google's emulator", async () => {
  await using emulator = await startPubsub();
  const box = new Sandbox(FILES, {
    PUBSUB_EMULATOR_HOST: emulator.host,
    CLOUDSDK_CORE_PROJECT: "demo",
  });
  const run = async (line) => (await box.ok(["gcloud", ...wordsOf(line)])).stdout;
  await run("pubsub topics create orders dead");
  await run("pubsub subscriptions create all more third --topic=orders");
  await run("pubsub snapshots create before --subscription=all");
  await run(`pubsub schemas create item --type=avro --definition=${AVRO}`);
  const printed = [];
  for (const line of EMULATED) printed.push(await run(line));
  assertIncludes(printed.join(""), "│ héllo???>>> │");

  // Handed back, a message comes again, and once acknowledged it does not.
  await run("pubsub subscriptions create last --topic=fresh");
  await run("pubsub topics publish fresh --message=again");
  const pull = async () =>
    (await run("beta pubsub subscriptions pull last --return-immediately --format=value(ackId)"))
      .trim();
  const handBack = (id) =>
    run(`pubsub subscriptions modify-message-ack-deadline last --ack-deadline=0 --ack-ids=${id}`);
  await handBack(await pull());
  const ackId = await pull();
  assert.notEqual(ackId, "");
  await run(`pubsub subscriptions ack last --ack-ids=${ackId}`);
  await handBack(ackId);
  assert.equal(await pull(), "");
});
