import type { Message } from "./message.ts";

const MOST_DOUBTS = 20;
/** Google's own services and client libraries set the `googclient_` keys. */
const RESERVED = /^goog(?!client_)/i;

export type Doubt = [message: string, line: number];

/** What is doubtful in a stream of messages. Each doubt is told once, at its first line. */
export class Doubts {
  readonly #told = new Set<string>();

  constructor(readonly tell: (...doubt: Doubt) => void) {}

  add(message: string, line: number): void {
    if (this.#told.size === MOST_DOUBTS || this.#told.has(message)) return;
    this.#told.add(message);
    this.tell(message, line);
  }

  aboutKeys({ attributes }: Message, line: number): void {
    for (const key in attributes) {
      if (!RESERVED.test(key)) continue;
      this.add(`The service may refuse the key "${key}": "goog" is reserved. Rename it.`, line);
    }
  }

  aboutChange(udfName: string, before: Message, after: Message, line: number): void {
    this.aboutKeys(after, line);
    if (typeof before.data === "string" || typeof after.data !== "string") return;
    if (!after.data.includes("\ufffd")) return;
    this.add(
      `${udfName} changed data that is not UTF-8, so some of its bytes became U+FFFD. ` +
        "Leave binary data alone, or publish it in base64.",
      line,
    );
  }
}
