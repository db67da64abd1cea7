import assert from "node:assert/strict";
import { startPubsub } from "../../scripts/services.ts";
import { gcloud } from "../support/gcloud.ts";
import { cloudTest } from "../support/google/mod.ts";
import { pruned } from "../support/google/protos.ts";
import { assertIncludes, Sandbox, until } from "../support/ro.ts";

const TRANSFORMS =
  "- javascriptUdf:\n    functionName: keep\n    code: |\n      function keep(m) { return m }\n  disabled: true\n";

Deno.test("create, publish, pull, push and delete on Google's emulator", async () => {
  await using emulator = await startPubsub();
  const pushed = [];
  await using endpoint = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      pushed.push(atob((await request.json()).message.data));
      return new Response(null, { status: 204 });
    },
  );
  const box = new Sandbox({ "t.yaml": TRANSFORMS }, {
    PUBSUB_EMULATOR_HOST: emulator.host,
    GOOGLE_CLOUD_PROJECT: "demo",
  });

  await box.ok("gcp pubsub topics create orders alerts --message-transforms-file t.yaml");
  await box.ok(
    "gcp pubsub subscriptions create all --topic orders --message-filter attributes:n --ack-deadline 60",
  );
  await box.ok(
    `gcp pubsub subscriptions create pushy --topic alerts --push-endpoint http://127.0.0.1:${endpoint.addr.port}/`,
  );
  assert.equal(
    (await box.json("gcp pubsub subscriptions describe all --json")).filter,
    "attributes:n",
  );

  const sent = Array.from(
    { length: 2500 },
    (_, n) => ({
      ...n % 2 ? { data: `é${n}` } : { data_base64: "/wA=" },
      attributes: { n: `${n}` },
    }),
  );
  await box.ok("gcp pubsub topics publish orders --messages -", {
    stdin: sent.map((message) => JSON.stringify(message)).join("\n"),
  });
  const { stdout } = await box.ok(
    "gcp pubsub subscriptions pull all --follow --limit 2500 --auto-ack --json",
  );
  const pulled = stdout.trim().split("\n").map((line) => JSON.parse(line))
    .map(({ message_id: _id, publish_time: _time, ...message }) => message);
  assert.deepEqual(pulled.sort((a, b) => a.attributes.n - b.attributes.n), sent);
  assertIncludes((await box.ok("gcp pubsub subscriptions pull all")).stderr, "No messages");

  await box.ok("gcp pubsub topics publish alerts --message fire");
  await until(() => pushed.includes("fire"));

  await box.ok("gcp pubsub subscriptions delete all pushy --yes");
  await box.ok("gcp pubsub topics delete orders --yes");
  assert.deepEqual((await box.json("gcp pubsub topics list --json")).map(({ name }) => name), [
    "projects/demo/topics/alerts",
  ]);
  await box.fails(1, "gcp pubsub topics describe orders", /Pub\/Sub answered 404/);
});

cloudTest("Pub/Sub requests equal gcloud's", async (box, google) => {
  box.write({ "t.yaml": TRANSFORMS });
  const lines = [
    "pubsub topics create orders --message-transforms-file=t.yaml --labels=a=b --message-retention-duration=2d",
    'pubsub subscriptions create europe --topic=orders --message-filter=attributes.region="eu" --ack-deadline=30 ' +
    "--message-transforms-file=t.yaml --push-endpoint=https://example.com/in --push-auth-service-account=a@example.com " +
    "--enable-message-ordering --dead-letter-topic=dead --max-delivery-attempts=7",
    "pubsub topics publish projects/demo/topics/orders --message=héllo --attribute=a=1,b=x=y --ordering-key=k",
  ];
  const changes = () =>
    google.requests.splice(0).map(({ method, url, json }) => [method, url.pathname, pruned(json)]);
  for (const line of lines) await box.ok(`gcp ${line}`);
  const ours = changes();
  google.pubsub.resources.clear();
  for (const line of lines) await gcloud(box, google, line);
  assert.deepEqual(ours, changes());
});
