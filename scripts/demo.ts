/** `deno task demo`: the trending-hashtags pipeline on this machine, until Ctrl-C. */
import { join } from "node:path";
import { note, print, writeAll } from "../characters/effie/mod.ts";
import { emulatorEnv, EXAMPLE, maven, sparkCommand, startPage } from "./hashtags.ts";
import { startDatastore, startPubsub } from "./services.ts";
import { ROOT, run } from "./support.ts";

const RO = ["run", "--quiet", "-A", join(ROOT, "main.ts"), "gcp", "pubsub"];

const interrupted = Promise.withResolvers<void>();
let stopping = false;
for (const signal of ["SIGINT", "SIGTERM"] as const) {
  Deno.addSignalListener(signal, () => {
    stopping = true;
    interrupted.resolve();
  });
}

async function demo(folder: string): Promise<void> {
  note("Building the job, and starting the emulators.");
  await maven("--projects", "trending-hashtags", "package");
  await using pubsub = await startPubsub();
  await using datastore = await startDatastore();
  const env = { ...emulatorEnv(pubsub, datastore), RO_DIR: join(folder, "ro") };
  await using page = await startPage(env);
  await run(Deno.execPath(), [...RO, "topics", "create", "tweets"], { env });
  await run(Deno.execPath(), [
    ...RO,
    "subscriptions",
    "create",
    "tweets-subscription",
    "--topic",
    "tweets",
  ], { env });

  const start = (
    [program, ...args]: string[],
    options: Deno.CommandOptions = {},
  ): Deno.ChildProcess =>
    new Deno.Command(program!, { args, env, stdin: "null", ...options }).spawn();
  await using spark = start(sparkCommand(folder, 60, 5), { stderr: "piped" });
  // Spark answers Ctrl-C with a page of stack traces.
  spark.stderr.pipeTo(
    new WritableStream({ write: (bytes) => stopping ? undefined : writeAll(Deno.stderr, bytes) }),
  );
  await using tweets = start([
    Deno.execPath(),
    "run",
    "--allow-env",
    join(EXAMPLE, "generate_tweets.ts"),
    "--minutes=600",
  ], { stdout: "piped" });
  await using publisher = start([
    Deno.execPath(),
    ...RO,
    "topics",
    "publish",
    "tweets",
    "--messages",
    "-",
  ], { stdin: "piped" });
  const piping = tweets.stdout.pipeTo(publisher.stdin);

  print(`The ranking is at http://${page.host}/ . Press Ctrl-C to stop.`);
  const sparkEnded = spark.status.then(() => Promise.reject(new Error("The Spark job has ended.")));
  await Promise.race([interrupted.promise, sparkEnded, piping]);
}

const folder = Deno.makeTempDirSync({ prefix: "ro-demo-" });
try {
  await demo(folder);
} catch (error) {
  // Ctrl-C reaches the children too, whose ends are then no news.
  if (!stopping) throw error;
} finally {
  Deno.removeSync(folder, { recursive: true });
}
Deno.exit(stopping ? 130 : 0);
