/** The trending-hashtags pipeline on this machine, for the demo and for its test. */
import { join } from "node:path";
import { findProgram, type Service, startService } from "./services.ts";
import { ROOT, run } from "./support.ts";

export const EXAMPLE = join(ROOT, "examples/trending-hashtags");
const PROJECT = "demo";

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
  };
}

export interface LocalJob {
  /** Stands in for HDFS, where the checkpoints go. */
  folder: string;
  /** A job with the id of an earlier one goes on from its checkpoint. */
  id: string;
  windowSeconds: number;
  slideSeconds: number;
  minutes?: number;
  properties?: string[];
}

/** The arguments with which Ro runs the built jar on this machine's Spark. */
export function submitArguments(job: LocalJob): string[] {
  const { folder, id, windowSeconds, slideSeconds, minutes = 0, properties = [] } = job;
  return [
    ..."gcp job submit spark --local".split(" "),
    ...["--local-storage", folder, "--id", id],
    ...["--jar", join(EXAMPLE, "target/trending-hashtags.jar")],
    ...properties.flatMap((property) => ["--properties", property]),
    "--",
    ...[PROJECT, windowSeconds, slideSeconds, minutes, "hdfs:///user/spark/checkpoint"].map(String),
  ];
}

export function startPage(env: Record<string, string>): Promise<Service> {
  const permissions = ["--allow-read", "--allow-env", "--allow-sys", "--allow-net=127.0.0.1"];
  const deno = [Deno.execPath(), "run", `--config=${join(ROOT, "deno.json")}`, ...permissions];
  return startService((port) => [...deno, join(EXAMPLE, "serve_page.ts"), String(port)], { env });
}
