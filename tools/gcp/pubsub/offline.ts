import { Failure, together, UsageError } from "../../../characters/cassandra.ts";
import { count, note, print } from "../../../characters/effie/mod.ts";
import { readFilter } from "./filter/mod.ts";
import { lineFields } from "./message.ts";
import type { CheckInput, SimulateInput } from "./mod.ts";
import { type Outcome, Pipeline } from "./pipeline.ts";
import { sourceOf } from "./source.ts";
import type { Udf } from "./transforms/mod.ts";

export async function check(input: CheckInput): Promise<void> {
  const given = (["message-filter", "message-transforms-file", "topic-transforms-file"] as const)
    .filter((name) => input.getStrOption(name).passed);
  if (given.length === 0) {
    throw new UsageError("Give a --message-filter or a transforms file to check.");
  }
  const { topicUdfs, filter, subscriptionUdfs } = await pipelineOf(input);
  const names = (udfs: Udf[]): string =>
    udfs.map(({ transform }) => transform.functionName).join(", then ") || "none is enabled";
  if (given.includes("topic-transforms-file")) {
    print(`The topic's transforms are valid: ${names(topicUdfs)}.`);
  }
  if (filter) print("The filter is valid.");
  if (given.includes("message-transforms-file")) {
    print(`The transforms are valid: ${names(subscriptionUdfs)}.`);
  }
}

export async function simulate(input: SimulateInput): Promise<void> {
  const source = sourceOf(input);
  const pipeline = await pipelineOf(input);
  const tally = { delivered: 0, filtered: 0, failed: 0 };
  for await (const batch of source.read()) {
    const lines: string[] = [];
    for (const { line, message: read } of batch) {
      if (pipeline.needsRestart) await pipeline.restart();
      const { result, message, stage, reason, action }: Outcome = typeof read === "string"
        ? {
          result: "failed",
          stage: "input",
          reason: `${source.name}:${line}: ${read}`,
          action: "fail the publish",
        }
        : pipeline.run(read, line);
      tally[result]++;
      // Named one by one, because a spread is slow at this rate.
      const { data, data_base64, attributes, ordering_key, message_id, publish_time } = message
        ? lineFields(message)
        : {};
      lines.push(
        JSON.stringify({
          result,
          data,
          data_base64,
          attributes,
          ordering_key,
          message_id,
          publish_time,
          stage,
          reason,
          action,
        }),
      );
    }
    print(lines.join("\n"));
  }
  const { delivered, filtered, failed } = tally;
  const total = count(delivered + filtered + failed, "message");
  const summary = `${total}: ${delivered} delivered, ${filtered} filtered, ${failed} failed.`;
  if (failed > 0) throw new Failure(summary);
  note(summary);
}

async function pipelineOf(input: CheckInput): Promise<Pipeline> {
  const [topicFile, ownFile] = [
    input.getStrOption("topic-transforms-file"),
    input.getStrOption("message-transforms-file"),
  ];
  const functionName = input.getStrOption("function-name").value;
  // With only the topic's file, there is no doubt whose function is named.
  const topicFunction = input.getStrOption("topic-function-name").value ||
    (ownFile.passed ? "" : functionName);
  const filter = input.getStrOption("message-filter");
  return new Pipeline(
    ...await together(
      () => topicFile.passed ? udfsOf(topicFile.value, topicFunction) : [],
      () => filter.passed ? readFilter(filter.value) : undefined,
      () => ownFile.passed ? udfsOf(ownFile.value, functionName) : [],
    ),
  );
}

async function udfsOf(file: string, functionName: string): Promise<Udf[]> {
  const { loadUdfs, readTransformsFile } = await import("./transforms/mod.ts");
  return await loadUdfs(readTransformsFile(file, functionName));
}
