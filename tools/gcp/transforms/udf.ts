import { type Message, messageFault } from "../api/pubsub/mod.ts";
import type { Transform } from "./file.ts";
import type { Fault, Metadata } from "./harness.ts";
import { Sandbox } from "./sandbox.ts";

/** A transform that is ready to run. Its globals live on from one message to the next. */
export class Udf {
  #sandbox?: Sandbox;

  /** `line` is the function's, in the code. */
  constructor(readonly transform: Transform, readonly line: number) {}

  get needsStart(): boolean {
    return this.#sandbox?.spent ?? true;
  }

  /** Returns what went wrong in the code's top level, if anything did. */
  async start(): Promise<Fault | undefined> {
    this.#sandbox = await Sandbox.start();
    return this.#sandbox.load(this.transform.code, this.transform.functionName);
  }

  /** The new message; null if it is filtered; or else why it failed. */
  apply(message: Message, metadata: Metadata): Message | null | string {
    const { data, attributes } = message;
    const verdict = this.#sandbox!.run(data.toString(), attributes, metadata);
    if (verdict === null) return null;
    if ("why" in verdict) return this.#blame(verdict);
    // Data that the UDF left alone keeps its bytes, even if they were no text.
    const changed = {
      ...message,
      data: verdict.data ?? data,
      attributes: verdict.attributes ?? attributes,
    };
    const fault = messageFault(changed);
    return fault ? this.#blame({ why: `its result is no valid message. ${fault}` }) : changed;
  }

  #blame({ why, line: codeLine = this.line }: Fault): string {
    const { file, line, note } = this.transform.locate(codeLine);
    return `${this.transform.functionName} failed at ${file}:${line}${note}: ${why}`;
  }
}
