import { together } from "../../../../characters/cassandra.ts";
import { readFilter } from "../../filter/mod.ts";
import { Pipeline } from "../../simulation/mod.ts";
import type { Udf } from "../../transforms/mod.ts";
import type { CheckInput } from "./flags.ts";

export async function pipelineOf(input: CheckInput): Promise<Pipeline> {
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
  const { loadUdfs, readTransformsFile } = await import("../../transforms/mod.ts");
  return await loadUdfs(readTransformsFile(file, functionName));
}
