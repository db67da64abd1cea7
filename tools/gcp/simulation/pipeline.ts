import type { Message } from "../api/pubsub/mod.ts";
import { culprit, type Filter, printFilter } from "../filter/mod.ts";
import type { Metadata, Udf } from "../transforms/mod.ts";

/** What becomes of a message. Unless it is delivered, it is shown as it reached `stage`. */
export interface Outcome {
  result: "delivered" | "filtered" | "failed";
  message?: Message;
  stage?: "input" | "topic_transform" | "filter" | "subscription_transform";
  reason?: string;
  /** What the service would do. */
  action?: "acknowledge" | "nack" | "fail the publish";
}

/** The service's order: the topic's transforms, the filter, then the subscription's transforms. */
export class Pipeline {
  readonly #clauseTexts = new Map<Filter, string>();
  readonly #udfs: Udf[];
  readonly #startTime = new Date().toISOString().replace(/\.\d+/, "");

  constructor(
    readonly topicUdfs: Udf[],
    readonly filter: Filter | undefined,
    readonly subscriptionUdfs: Udf[],
  ) {
    this.#udfs = [...topicUdfs, ...subscriptionUdfs];
  }

  /** True after a UDF has hit a limit. Then await {@link restart} before the next message. */
  get needsRestart(): boolean {
    return this.#udfs.some((udf) => udf.needsStart);
  }

  async restart(): Promise<void> {
    for (const udf of this.#udfs) if (udf.needsStart) await udf.start();
  }

  /** `line` stands in for the id that the service would have given the message. */
  run(published: Message, line: number): Outcome {
    const { ordering_key, message_id, publish_time } = published;
    const stored = transform(this.topicUdfs, published, "topic_transform", {
      message_id,
      publish_time,
      ordering_key,
    });
    if (stored.result !== "delivered") return stored;

    const message = stored.message!;
    const clause = this.filter && culprit(this.filter, message.attributes);
    if (clause) {
      if (!this.#clauseTexts.has(clause)) this.#clauseTexts.set(clause, printFilter(clause));
      return {
        result: "filtered",
        message,
        stage: "filter",
        reason: this.#clauseTexts.get(clause),
        action: "acknowledge",
      };
    }
    if (this.subscriptionUdfs.length === 0) return stored;
    const metadata = {
      message_id: message_id ?? String(line),
      publish_time: publish_time ?? this.#startTime,
      ordering_key,
    };
    return transform(this.subscriptionUdfs, message, "subscription_transform", metadata);
  }
}

function transform(
  udfs: Udf[],
  message: Message,
  stage: Outcome["stage"],
  metadata: Metadata,
): Outcome {
  for (const udf of udfs) {
    const next = udf.apply(message, metadata);
    if (next === null) {
      return {
        result: "filtered",
        message,
        stage,
        reason: `${udf.transform.functionName} returned null`,
        action: "acknowledge",
      };
    }
    if (typeof next === "string") {
      return {
        result: "failed",
        message,
        stage,
        reason: next,
        action: stage === "topic_transform" ? "fail the publish" : "nack",
      };
    }
    message = next;
  }
  return { result: "delivered", message };
}
