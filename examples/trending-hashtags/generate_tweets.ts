/** Prints made-up tweets as Ro's JSON lines, at a steady pace. A seed always gives the same ones. */
import { UsageError } from "../../characters/cassandra.ts";
import { Command, parse } from "../../characters/donna/mod.ts";
import { note, OutputClosed, print } from "../../characters/effie/mod.ts";

const OPENINGS = [
  "Finally tried",
  "Still debugging",
  "A long thread on",
  "Three cheers for",
  "Who else uses",
];
const TOPICS =
  `Spark Dataproc PubSub BigQuery Hadoop Deno SQL Parquet Streaming ETL YARN Jupyter Datastore
  TypeScript Java`.split(/\s+/);
const ENDINGS = ["", "!", "?", ".", "…"];

const command = new Command("tweets", "Print made-up tweets")
  .expectIntOption("m", "minutes", "How long to go on", 15, { min: 1 })
  .expectIntOption("r", "rate", "Tweets a minute", 600, { min: 1 })
  .expectIntOption("s", "seed", "Which tweets", 1, { min: 1, max: 2 ** 31 - 2 })
  .expectFlag("", "at-once", "Do not wait between tweets")
  .example("deno task -q tweets --minutes 5 | ro gcp pubsub topics publish tweets --messages -")
  .action(async (input) => {
    const rate = input.getIntOption("rate").value;
    let state = input.getIntOption("seed").value;
    const random = (): number => (state = state * 48271 % 2147483647) / 2147483647;
    const pick = (choices: string[]): string => choices[Math.floor(random() * choices.length)]!;

    const start = Date.now();
    for (let sent = 0; sent < input.getIntOption("minutes").value * rate; sent++) {
      const early = input.hasFlag("at-once") ? 0 : start + sent / rate * 60_000 - Date.now();
      if (early > 0) await new Promise((resolve) => setTimeout(resolve, early));
      // A few topics take most tweets, and the favourite changes every minute.
      const topic = (): string =>
        TOPICS[
          Math.floor(random() ** 2 * TOPICS.length + Math.floor(sent / rate)) % TOPICS.length
        ]!;
      print(
        JSON.stringify({ data: `${pick(OPENINGS)} #${topic()} with #${topic()}${pick(ENDINGS)}` }),
      );
    }
  });

try {
  await parse(command, Deno.args).run();
} catch (error) {
  if (error instanceof UsageError) {
    note(`${error.message}\n\n${error.usage}`);
    Deno.exit(2);
  }
  if (!(error instanceof OutputClosed)) throw error;
}
