import { join } from "node:path";
import { count, formatTable, print } from "../../characters/effie/mod.ts";
import { startPubsub } from "../services.ts";
import { ROOT } from "../support.ts";
import { type Bench, type Figure, measure, race, report } from "./measure.ts";

const FILTER =
  'attributes.region = "eu" AND (hasPrefix(attributes.shop, "s1") OR NOT attributes:test)';
const UDF = ["--message-transforms-file", join(ROOT, "examples/pubsub/redact.js")];

/** `simulate` through a UDF, which needs no emulator, beside another build if there is one. */
export async function benchUdf(bench: Bench): Promise<void> {
  const builds = { this: bench.ro, ...bench.beside && { beside: bench.beside } };
  async function compare(title: string, runs: number, ...input: string[]): Promise<void> {
    const contenders = Object.entries(builds).map(([name, ro]) => [
      name,
      () => measure(bench, { command: [ro, "gcp", "pubsub", "simulate", ...input, ...UDF] }),
    ]);
    report(title, await race(runs, Object.fromEntries(contenders)), "beside");
  }

  // So short a run is noisy, and cheap to repeat.
  await compare("1 message through a UDF", bench.runs * 7, "--message", '{"card": "40001234"}');
  for (const amount of [100_000, 1_000_000]) {
    const file = writeMessages(bench, amount);
    await compare(`${count(amount, "message")} through a UDF`, bench.runs, "--messages", file);
  }
}

export async function benchPubsub(bench: Bench): Promise<void> {
  await using emulator = await startPubsub();
  const env = { PUBSUB_EMULATOR_HOST: emulator.host, GOOGLE_CLOUD_PROJECT: "demo" };
  const pubsub = (...args: string[]): Promise<Figure> =>
    measure(bench, { command: [bench.ro, "gcp", "pubsub", ...args], env });
  await pubsub("topics", "create", "orders");

  for (const amount of [100_000, 1_000_000]) {
    const messages = ["--messages", writeMessages(bench, amount)];
    const figures = await race(bench.runs, {
      filter: () => pubsub("simulate", ...messages, "--message-filter", FILTER),
      UDF: () => pubsub("simulate", ...messages, ...UDF),
      publish: () => pubsub("topics", "publish", "orders", ...messages),
    });
    const rows = Object.entries(figures).map(([name, { seconds, megabytes }]) => [
      name,
      `${count(Math.round(amount / seconds), "message")} a second`,
      `${megabytes.toFixed(0)} MB`,
    ]);
    print(`\n${count(amount, "message")}\n${formatTable(rows, "  ")}`);
  }
}

function writeMessages({ scratch }: Bench, amount: number): string {
  const lines = Array.from({ length: amount }, (_, id) =>
    JSON.stringify({
      data: JSON.stringify({ id, card: `4000${1e11 + id}`, total: id % 997 }),
      attributes: { region: id % 2 ? "eu" : "us", shop: `s${id % 40}` },
    }));
  const file = join(scratch, "messages.jsonl");
  Deno.writeTextFileSync(file, lines.join("\n"));
  return file;
}
