/** `deno task demo`: the trending-hashtags pipeline on this machine, until Ctrl-C. */
import { join } from "node:path";
import { note, print, writeAll } from "../characters/effie/mod.ts";
import { emulatorEnv, EXAMPLE, maven, startPage, submitArguments } from "./hashtags.ts";
import { sparkHome, startDatastore, startPubsub } from "./services.ts";
import { ROOT, run } from "./support.ts";

const RO = ["run", "--quiet", "-A", join(ROOT, "main.ts")];
const PUBSUB = [...RO, "gcp", "pubsub"];

const interrupted = Promise.withResolvers<void>();
let stopping = false;
for (const signal of ["SIGINT", "SIGTERM"] as const) {
  Deno.addSignalListener(signal, () => {
    stopping = true;
    interrupted.resolve();
  });
}

/** Leads Ro to the Spark of the tests. Where there is none, Ro looks for the user's own. */
function sparkEnv(): Record<string, string> {
  try {
    return { SPARK_HOME: sparkHome() };
  } catch {
    return {};
  }
}

async function demo(folder: string): Promise<void> {
  note("Building the job, and starting the emulators.");
  await maven("--projects", "trending-hashtags", "package");
  await using pubsub = await startPubsub();
  await using datastore = await startDatastore();
  const env = { ...emulatorEnv(pubsub, datastore), ...sparkEnv(), RO_DIR: join(folder, "ro") };
  await using page = await startPage(env);
  await run(Deno.execPath(), [...PUBSUB, "topics", "create", "tweets"], { env });
  await run(Deno.execPath(), [
    ...PUBSUB,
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
  const job = submitArguments({ folder, id: "demo", windowSeconds: 60, slideSeconds: 5 });
  await using spark = start([Deno.execPath(), ...RO, ...job], { stderr: "piped" });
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
    ...PUBSUB,
    "topics",
    "publish",
    "tweets",
    "--messages",
    "-",
  ], { stdin: "piped" });
  const piping = tweets.stdout.pipeTo(publisher.stdin);

  print(`The ranking is at http://${page.host}/ . Press Ctrl-C to stop.`);
  await Promise.race([interrupted.promise, spark.status, piping]);
  if (!stopping) note("The job or its tweets have ended.");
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
Deno.exit(stopping ? 130 : 1);
