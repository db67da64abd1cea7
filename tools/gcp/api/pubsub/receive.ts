import type { Connection } from "../connection/mod.ts";
import type { WireMessage } from "./message.ts";

/** The service holds an empty pull for a while, in case a message comes. */
const HOLD_MS = 120_000;

export interface Received {
  ackId: string;
  message: WireMessage;
}

export async function receive(
  connection: Connection,
  path: string,
  maxMessages: number,
  wait: boolean,
): Promise<Received[]> {
  const body = { maxMessages, returnImmediately: !wait };
  const reply = await connection.call<{ receivedMessages?: Received[] }>(
    "pubsub",
    "POST",
    `${path}:pull`,
    body,
    { holdMs: wait ? HOLD_MS : 0 },
  );
  return reply.receivedMessages ?? [];
}
