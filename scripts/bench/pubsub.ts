import { join } from "node:path";
import { count, formatTable, print } from "../../characters/effie/mod.ts";
import { startPubsub } from "../services.ts";
import { ROOT } from "../support.ts";
import { type Bench, type Figure, measure, race } from "./measure.ts";

const FILTER =
  'attributes.region = "eu" AND (hasPrefix(attributes.shop, "s1") OR NOT attributes:test)';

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
      UDF: () =>
        pubsub(
          "simulate",
          ...messages,
          "--message-transforms-file",
          join(ROOT, "examples/pubsub/redact.js"),
        ),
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
