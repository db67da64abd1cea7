import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT, Sandbox } from "./support/ro.ts";

Deno.test("a seed fixes the tweets, and Ro reads them", async () => {
  const box = new Sandbox();
  const script = join(ROOT, "examples/trending-hashtags/generate_tweets.ts");
  const tweets = async (seed) =>
    (await box.spawn([
      Deno.execPath(),
      "run",
      "--allow-env",
      script,
      ...`-m 2 -r 30 -s ${seed} --at-once`.split(" "),
    ]).done).stdout;
  const stdin = await tweets(7);
  assert.equal(await tweets(7), stdin);
  assert.notEqual(await tweets(8), stdin);
  assert.match(
    (await box.ok("gcp pubsub simulate --messages -", { stdin })).stderr,
    /^60 messages: 60 delivered/,
  );
});

Deno.test("a wrong argument to the generator gets the usage, and no stack trace", async () => {
  const script = join(ROOT, "examples/trending-hashtags/generate_tweets.ts");
  const { code, stderr } = await new Sandbox()
    .spawn([Deno.execPath(), "run", "--allow-env", script, "5"]).done;
  assert.equal(code, 2);
  assert.match(stderr, /^Unexpected argument "5".*\n\nUsage: tweets/);
});
