import { Failure } from "../../../../characters/cassandra.ts";
import { count, note, print } from "../../../../characters/effie/mod.ts";
import { lineFields } from "../../api/pubsub/mod.ts";
import type { Outcome } from "../../simulation/mod.ts";
import type { SimulateInput } from "./flags.ts";
import { pipelineOf } from "./pipeline.ts";
import { sourceOf } from "./source.ts";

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
