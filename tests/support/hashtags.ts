/** The trending-hashtags pipeline on the emulators, with a gate before each of the job's services. */
import { emulatorEnv, submitArguments } from "../../scripts/hashtags.ts";
import { sparkHome, startDatastore, startPubsub } from "../../scripts/services.ts";
import { Sandbox, until } from "./ro.ts";

const QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

/** Passes requests on to `host` and keeps count. It refuses the method that `refusing` names. */
function startGate(host) {
  const gate = {
    refusing: "",
    refused: 0,
    pulls: 0,
    delivered: new Set(),
    acknowledged: new Set(),
  };
  const messageIds = new Map();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url);
    const method = pathname.split(":").at(-1);
    const body = await request.json();
    if (method === gate.refusing) {
      gate.refused++;
      return new Response("Refused by the test.", { status: 503 });
    }
    if (method === "pull") {
      gate.pulls++;
      // A pull left waiting for a killed driver would take messages that nobody reads.
      body.returnImmediately = true;
    }
    const answer = await fetch(`http://${host}${pathname}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    const result = await answer.json();
    for (const { ackId, message } of result.receivedMessages ?? []) {
      messageIds.set(ackId, message.messageId);
      gate.delivered.add(message.messageId);
    }
    for (const ackId of body.ackIds ?? []) gate.acknowledged.add(messageIds.get(ackId));
    return Response.json(result, { status: answer.status });
  });
  return Object.assign(gate, {
    host: `127.0.0.1:${server.addr.port}`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  });
}

/** Runs `use` with empty emulators, the topic and its subscription. No job outlives it. */
export async function withPipeline(use) {
  await using pubsubEmulator = await startPubsub();
  await using datastoreEmulator = await startDatastore();
  await using pubsub = startGate(pubsubEmulator.host);
  await using datastore = startGate(datastoreEmulator.host);
  const box = new Sandbox({}, emulatorEnv(pubsubEmulator, datastoreEmulator));
  await box.ok("gcp pubsub topics create tweets");
  await box.ok("gcp pubsub subscriptions create tweets-subscription --topic tweets");
  const jobs = [];

  function submit(options) {
    const job = box.start(submitArguments({ folder: box.dir, ...options }), {
      env: {
        ...emulatorEnv(pubsub, datastore),
        SPARK_HOME: sparkHome(),
        SPARK_SUBMIT_OPTS: QUICK_START,
      },
    });
    job.done.then(() => job.ended = true);
    jobs.push(job);
    return Object.assign(job, {
      /** Waits for what the job should bring about, and shows its log if it does not. */
      until: (condition) =>
        until(async () => {
          if (job.ended) throw new Error("The job has ended.");
          return await condition();
        }, String(condition)).catch((cause) => {
          throw new Error(job.stderr.slice(-8000), { cause });
        }),
      /** Kills Ro's child, the JVM, which gets no chance to tidy up. */
      async killDriver() {
        const { stdout } = await box.spawn(["pgrep", "-P", String(job.child.pid)]).done;
        for (const pid of stdout.match(/\d+/g)) Deno.kill(Number(pid), "SIGKILL");
        await job.done;
      },
    });
  }

  const publish = (tweets) =>
    box.ok("gcp pubsub topics publish tweets --messages -", {
      stdin: tweets.map((data) => JSON.stringify({ data })).join("\n"),
    });

  /** The saved windows, newest first. */
  async function windows() {
    const query = "SELECT * FROM TrendingHashtags ORDER BY datetime DESC";
    const saved = await box.json(["gcp", "datastore", "query", query, "--json"]);
    return saved.map(({ datetime, hashtags }) => ({
      end: Date.parse(datetime),
      ranking: hashtags.map(({ name, occurrences }) => [name, occurrences]),
    }));
  }

  try {
    await use({ box, pubsub, datastore, submit, publish, windows });
  } finally {
    for (const job of jobs.filter(({ ended }) => !ended)) {
      job.child.kill("SIGINT");
      await job.done;
    }
  }
}
