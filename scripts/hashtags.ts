/** The trending-hashtags pipeline on this machine, for the demo and for its test. */
import { delimiter, join } from "node:path";
import { findProgram, type Service, startService } from "./services.ts";
import { ROOT, run } from "./support.ts";

export const EXAMPLE = join(ROOT, "examples/trending-hashtags");
const PROJECT = "demo";

/** What spark-submit would pass on Java 17. */
const OPENS = [
  "java.lang",
  "java.lang.invoke",
  "java.io",
  "java.net",
  "java.nio",
  "java.util",
  "sun.nio.ch",
]
  .map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`);

const LOGGING = "rootLogger.level=error\nrootLogger.appenderRef.out.ref=out\n" +
  "appender.out.type=Console\nappender.out.name=out\nappender.out.target=SYSTEM_ERR\n";

export function maven(...args: string[]): Promise<void> {
  return run(findProgram("mvn"), ["--batch-mode", "--quiet", ...args], {
    cwd: join(ROOT, "examples"),
  });
}

/** The variables that lead Ro, the job and the page to the emulators. */
export function emulatorEnv(pubsub: Service, datastore: Service): Record<string, string> {
  return {
    PUBSUB_EMULATOR_HOST: pubsub.host,
    DATASTORE_EMULATOR_HOST: datastore.host,
    GOOGLE_CLOUD_PROJECT: PROJECT,
    METADATA_SERVER_DETECTION: "none",
    SPARK_LOCAL_IP: "127.0.0.1",
    SPARK_LOCAL_HOSTNAME: "localhost",
  };
}

/** Runs the built jar on Spark in local mode, and keeps all its files in `folder`. */
export function sparkCommand(
  folder: string,
  windowSeconds: number,
  slideSeconds: number,
  minutes = 0,
): string[] {
  const classpath = [
    join(EXAMPLE, "target/trending-hashtags.jar"),
    Deno.readTextFileSync(join(EXAMPLE, "target/classpath.txt")),
  ];
  Deno.writeTextFileSync(join(folder, "log4j2.properties"), LOGGING);
  const properties = {
    // The receiver keeps one of these threads to itself.
    "spark.master": "local[3]",
    "spark.ui.enabled": "false",
    "java.io.tmpdir": folder,
    "file.encoding": "UTF-8",
    "log4j.configurationFile": join(folder, "log4j2.properties"),
  };
  return [
    findProgram("java"),
    ...OPENS,
    ...Object.entries(properties).map(([name, value]) => `-D${name}=${value}`),
    ...["-cp", classpath.join(delimiter), "ro.hashtags.TrendingHashtags"],
    ...[PROJECT, windowSeconds, slideSeconds, minutes, join(folder, "checkpoint")].map(String),
  ];
}

export function startPage(env: Record<string, string>): Promise<Service> {
  const permissions = ["--allow-read", "--allow-env", "--allow-sys", "--allow-net=127.0.0.1"];
  const deno = [Deno.execPath(), "run", `--config=${join(ROOT, "deno.json")}`, ...permissions];
  return startService((port) => [...deno, join(EXAMPLE, "serve_page.ts"), String(port)], { env });
}
