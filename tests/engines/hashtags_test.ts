import assert from "node:assert/strict";
import { emulatorEnv, maven, sparkCommand, startPage } from "../../scripts/hashtags.ts";
import { startDatastore, startPubsub } from "../../scripts/services.ts";
import { assertIncludes, Sandbox, until } from "../support/ro.ts";

const KNOWN = [
  "#Spark, #spark! and (#SPARK)",
  "#数学 #Big-Data#no a#no http://x.example/#no # #!!",
  "#<b>bold #数学",
  "#k #j #i #h #g #f #e #d",
];
const RANKING = [
  ["spark", 3],
  ["数学", 2],
  ["<b>bold", 1],
  ["bigdata", 1],
  ...[..."defghi"].map((name) => [name, 1]),
];

/** Stands between the job and Pub/Sub. It can hold back acknowledgements, and counts the rest. */
function startProxy(host) {
  const proxy = { acknowledged: 0, holding: false, held: 0 };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url);
    const body = await request.json();
    if (body.ackIds && proxy.holding) {
      proxy.held += body.ackIds.length;
      return new Response("Held back.", { status: 503 });
    }
    const headers = { "content-type": "application/json" };
    // A pull left waiting for a killed driver would take messages that nobody reads.
    const sent = JSON.stringify(body.ackIds ? body : { ...body, returnImmediately: true });
    const answer = await fetch(`http://${host}${pathname}`, {
      method: "POST",
      headers,
      body: sent,
    });
    proxy.acknowledged += body.ackIds?.length ?? 0;
    return new Response(await answer.text(), { status: answer.status });
  });
  return Object.assign(proxy, {
    host: `127.0.0.1:${server.addr.port}`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  });
}

Deno.test("tweets become an exact ranking, and a killed driver loses none", async (test) => {
  await maven("--projects", "trending-hashtags", "verify");
  await using pubsub = await startPubsub();
  await using datastore = await startDatastore();
  await using proxy = startProxy(pubsub.host);
  const box = new Sandbox({}, emulatorEnv(pubsub, datastore));
  await using page = await startPage(box.env);
  const show = async () => await (await fetch(`http://${page.host}/`)).text();
  const publish = (tweets) =>
    box.ok("gcp pubsub topics publish tweets --messages -", {
      stdin: tweets.map((data) => JSON.stringify({ data })).join("\n"),
    });
  const windows = () =>
    box.json([
      "gcp",
      "datastore",
      "query",
      "SELECT * FROM TrendingHashtags ORDER BY datetime DESC",
      "--json",
    ]);
  const latest = async () =>
    (await windows())[0]?.hashtags.map(({ name, occurrences }) => [name, occurrences]) ?? [];

  await box.ok("gcp pubsub topics create tweets");
  await box.ok("gcp pubsub subscriptions create tweets-subscription --topic tweets");
  assertIncludes(await show(), "No ranking yet");

  // The window outlasts the test, so the latest ranking must hold every tweet.
  const startSpark = () =>
    box.spawn(sparkCommand(box.dir, 900, 3), { env: { PUBSUB_EMULATOR_HOST: proxy.host } });
  let spark = startSpark();
  const kill = async () => {
    spark.child.kill("SIGKILL");
    await spark.done;
  };
  try {
    await test.step("known tweets give the known ranking", async () => {
      await publish(KNOWN);
      await until(async () => (await latest()).length === 10);
      assert.deepEqual(await latest(), RANKING);
      assertIncludes(spark.stdout, "       3  #spark\n       2  #数学\n");
      const html = await show();
      assert.deepEqual(
        [...html.matchAll(/>#(.*?)<\/th><td>(\d+)/g)].map(([, name, n]) => [name, Number(n)]),
        RANKING.with(2, ["&#60;b&#62;bold", 1]),
      );
      assertIncludes(html, 'http-equiv="refresh"', "width: 100%", "width: 67%");
    });

    await test.step("acknowledged, stored and waiting tweets all count once after a kill", async () => {
      await publish(Array(300).fill("#acked"));
      await until(() => proxy.acknowledged >= KNOWN.length + 300);
      proxy.holding = true;
      await publish(Array(200).fill("#stored"));
      await until(() => proxy.held > 0);
      await kill();
      proxy.holding = false;
      await publish(Array(100).fill("#waiting"));

      spark = startSpark();
      await until(() => proxy.acknowledged >= KNOWN.length + 600);
      // Only a window that ends after the redelivery could count it twice.
      const allIn = Date.now();
      await until(async () => Date.parse((await windows())[0].datetime) > allIn);
      assert.deepEqual((await latest()).slice(0, 4), [["acked", 300], ["stored", 200], [
        "waiting",
        100,
      ], ["spark", 3]]);
      const ends = (await windows()).map(({ datetime }) => datetime);
      assert.equal(new Set(ends).size, ends.length);
    });
  } finally {
    await kill().catch(() => {});
  }
});
