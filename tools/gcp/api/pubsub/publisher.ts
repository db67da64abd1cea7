import { Failure } from "../../../../characters/cassandra.ts";
import { ApiError, type Connection, isTransient } from "../connection/mod.ts";
import { inParallel } from "../parallel.ts";
import { bodyOf, formatLines, type Outgoing, planLanes } from "./batches.ts";
import { pathOf } from "./resources.ts";

const MOST_WAITING = 8000;
const MOST_WAITING_CHARACTERS = 16_000_000;
const LANES_AT_ONCE = 16;

/** Only an id for each message shows that the answer came from Pub/Sub, and that all are stored. */
export function confirmedIds(answer: { messageIds?: unknown } | null, sent: number): string[] {
  const ids = Array.isArray(answer?.messageIds) ? answer.messageIds : [];
  if (ids.length === sent) return ids;
  throw new Failure(
    `The publish is not confirmed: the answer has ids for ${ids.length} of ${sent} messages. ` +
      "Check the endpoint, and any proxy on the way.",
  );
}

/**
 * Sends messages as they come. Those that arrive during one round of requests make up the next, so
 * slow input goes out at once and fast input in full batches.
 */
export class Publisher {
  published = 0;
  lastId?: string;
  /** Rejects when a request fails for good. */
  readonly failure: Promise<never>;
  readonly #fail: (error: unknown) => void;
  #waiting: Outgoing[] = [];
  #waitingCharacters = 0;
  #round?: Promise<void>;
  /** Every message up to this line is published, and of the current round, those below. */
  #doneThrough = 0;
  #done: Outgoing[] = [];
  readonly #unsure = new Set<Outgoing[]>();

  constructor(readonly connection: Connection, readonly topic: string) {
    const { promise, reject } = Promise.withResolvers<never>();
    [this.failure, this.#fail] = [promise, reject];
  }

  /** Waits only while too much is queued, which keeps memory flat. */
  async add(messages: Outgoing[]): Promise<void> {
    for (const message of messages) {
      this.#waiting.push(message);
      this.#waitingCharacters += message.json.length;
    }
    this.#startRound();
    if (
      this.#waiting.length >= MOST_WAITING || this.#waitingCharacters >= MOST_WAITING_CHARACTERS
    ) await this.#round;
  }

  async flush(): Promise<void> {
    while (this.#round) await this.#round;
  }

  /** Which lines are published, for someone who has to send the rest. */
  account(): string {
    const ranges = (messages: Outgoing[]): [number, number][] =>
      messages.map(({ line }) => [line, line]);
    const done = formatLines([
      ...this.#doneThrough ? [[1, this.#doneThrough] as [number, number]] : [],
      ...ranges(this.#done),
    ]);
    const unsure = formatLines(ranges([...this.#unsure].flat()));
    return `Lines published: ${done || "none"}.${unsure && ` Sent but not confirmed: ${unsure}.`}`;
  }

  #startRound(): void {
    if (this.#round || this.#waiting.length === 0) return;
    const messages = this.#waiting;
    [this.#waiting, this.#waitingCharacters] = [[], 0];
    this.#round = inParallel(planLanes(messages), LANES_AT_ONCE, async (lane) => {
      for (const batch of lane) await this.#send(batch);
    }).then(() => {
      [this.#doneThrough, this.#done, this.#round] = [messages.at(-1)!.line, [], undefined];
      this.#startRound();
    });
    this.#round.catch(this.#fail);
  }

  async #send(batch: Outgoing[]): Promise<void> {
    const headers = { "content-type": "application/json" };
    this.#unsure.add(batch);
    try {
      const reply = await this.connection.send("pubsub", {
        method: "POST",
        path: `${pathOf(this.topic)}:publish`,
        headers,
        body: bodyOf(batch),
      });
      this.lastId = confirmedIds(reply.json(), batch.length).at(-1);
    } catch (error) {
      // Only a clear refusal of the first attempt proves that nothing was stored.
      if (error instanceof ApiError && !error.afterRetry && !isTransient(error)) {
        this.#unsure.delete(batch);
      }
      throw error;
    }
    this.#unsure.delete(batch);
    this.#done.push(...batch);
    this.published += batch.length;
  }
}
