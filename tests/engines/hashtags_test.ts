import assert from "node:assert/strict";
import { maven, startPage } from "../../scripts/hashtags.ts";
import { withPipeline } from "../support/hashtags.ts";
import { assertIncludes, until } from "../support/ro.ts";

// Each of these letters takes two of Java's chars.
const LONGEST = "𠀀".repeat(100);
const KNOWN = [
  "#Spark, #spark! and (#SPARK)",
  "#数学 #Big-Data#no a#no http://x.example/#no # #!!",
  `#<b>bold #${"a".repeat(1_100_000)} #数学`,
  `#k #j #i #h #g #f #e #d #${"a".repeat(101)}`,
  `#${LONGEST} #${LONGEST}`,
];
const RANKING = [
  ["spark", 3],
  ["数学", 2],
  [LONGEST, 2],
  ["<b>bold", 1],
  ["bigdata", 1],
  ...[..."defgh"].map((name) => [name, 1]),
];

// The window outlasts the test, so the latest ranking must hold every tweet.
const FIRST = {
  id: "first",
  windowSeconds: 600,
  slideSeconds: 3,
  // Each write opens a new file, and so fails as soon as the log's folder is gone.
  properties: ["spark.streaming.receiver.writeAheadLog.rollingIntervalSecs=0"],
};
const LOG = "_hdfs/user/spark/checkpoint/dataproc_job_first/receivedData";

Deno.test("tweets become an exact ranking, and no end of the job loses one", async (test) => {
  await maven("--projects", "trending-hashtags", "verify");
  await withPipeline(async ({ box, pubsub, datastore, submit, publish, windows }) => {
    await using page = await startPage(box.env);
    const show = async () => await (await fetch(`http://${page.host}/`)).text();
    assertIncludes(await show(), "No ranking yet");

    let job = submit(FIRST);
    let published = 0;
    async function tweet(tweets) {
      await publish(tweets);
      published += tweets.length;
    }
    /** Only a window that ends after the last delivery could count it, or count it twice. */
    async function rankingOfAll() {
      await job.until(() => pubsub.acknowledged.size === published);
      const allIn = Date.now();
      const printedEnds = () => job.stdout.match(/(?<=up to )\S+Z/g) ?? [];
      await job.until(() => printedEnds().some((end) => Date.parse(end) > allIn));
      await job.until(async () => (await windows())[0]?.end > allIn);
      return (await windows())[0].ranking;
    }

    await test.step("known tweets give the known ranking, without overlong hashtags", async () => {
      await tweet(KNOWN);
      assert.deepEqual(await rankingOfAll(), RANKING);
      assertIncludes(job.stdout, "       3  #spark\n       2  #数学\n");
      const html = await show();
      assert.deepEqual(
        [...html.matchAll(/>#(.*?)<\/th><td>(\d+)/g)].map(([, name, n]) => [name, Number(n)]),
        RANKING.with(3, ["&#60;b&#62;bold", 1]),
      );
      assertIncludes(html, 'http-equiv="refresh"', "width: 100%", "width: 67%");
    });

    await test.step("a killed driver's tweets all count once, however far each had got", async () => {
      await tweet(Array(40).fill("#acked"));
      await job.until(() => pubsub.acknowledged.size === published);

      // These are stored, and come a second time.
      pubsub.refusing = "acknowledge";
      await tweet(Array(35).fill("#stored"));
      await job.until(() => pubsub.refused > 0);

      // A kill would seldom fall between a pull and its write, so the log is made unwritable.
      // The pull after the delivery shows that the receiver has done all it will do with it.
      Deno.renameSync(box.path(LOG), box.path("log-aside"));
      box.write({ [LOG]: "A file, where Spark needs a folder." });
      pubsub.refusing = "";
      await tweet(Array(30).fill("#pulled"));
      await job.until(() => pubsub.delivered.size === published);
      const { pulls } = pubsub;
      await job.until(() => pubsub.pulls > pulls);
      await job.killDriver();
      box.remove(LOG);
      Deno.renameSync(box.path("log-aside"), box.path(LOG));
      assert.match(job.stderr, /WARN .*Failed to write to write ahead log/);
      assert.doesNotMatch(job.stderr, /SLF4J/);
      await tweet(Array(20).fill("#waiting"));

      job = submit(FIRST);
      assert.deepEqual((await rankingOfAll()).slice(0, 5), [
        ["acked", 40],
        ["stored", 35],
        ["pulled", 30],
        ["waiting", 20],
        ["spark", 3],
      ]);
      const ends = (await windows()).map(({ end }) => end);
      assert.equal(new Set(ends).size, ends.length);
    });

    await test.step("a save that keeps failing ends the job with 1", async () => {
      datastore.refusing = "commit";
      await until(() => job.ended);
      datastore.refusing = "";
      const { code, stderr } = await job.done;
      assertIncludes(stderr, ":commit answered 503: Refused by the test.");
      assert.equal(code, 1);
    });

    await test.step("a second job starts afresh, and ranks every tweet before it stops", async () => {
      pubsub.acknowledged.clear();
      job = submit({ id: "second", windowSeconds: 600, slideSeconds: 5, minutes: 1 });
      // Tweets come until the end, so that the stop finds some that are in no window yet.
      const tweets = new TransformStream();
      const publisher = box.start("gcp pubsub topics publish tweets --messages -", {
        stdin: tweets.readable.pipeThrough(new TextEncoderStream()),
      });
      const writer = tweets.writable.getWriter();
      const timer = setInterval(() => writer.write('{"data": "#timed"}\n'), 100);
      try {
        await job.until(() => pubsub.acknowledged.size > 0);
        const minuteOver = Date.now() + 60_000;
        await until(() => job.ended || Date.now() > minuteOver);
        await until(() => job.ended);
      } finally {
        clearInterval(timer);
        await writer.close();
        await publisher.done;
      }
      const { code, stderr } = await job.done;
      assert.equal(code, 0, stderr.slice(-8000));
      const [[name, counted], ...others] = (await windows())[0].ranking;
      assert.deepEqual([name, others], ["timed", []]);
      // The last pull may be stored and not yet acknowledged.
      const { size: acknowledged } = pubsub.acknowledged;
      assert.ok(counted >= acknowledged, `${counted} of ${acknowledged} tweets were counted`);
      assert.ok(counted <= pubsub.delivered.size - published);
    });
  });
});
