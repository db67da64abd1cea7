import type { Problem } from "../../../characters/cassandra.ts";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** What a build needs of every doc, also of those whose page it leaves alone. */
export interface Outline {
  preview: string;
  toc: string;
  /** The addresses in it that may name a file of the blog, as they stand in the HTML. */
  links: string[];
  warnings: Omit<Problem, "file">[];
}

/**
 * A doc's HTML, with its addresses still to be placed. It is held as UTF-8, which takes less memory
 * than strings, and moves between threads and into the cache as it is.
 */
export class Rendered {
  readonly outline: Outline;
  readonly #content: Uint8Array;

  static pack(outline: Outline, content: string): Uint8Array<ArrayBuffer> {
    return encoder.encode(`${JSON.stringify(outline)}\n${content}`);
  }

  /** `key` is the digest of the source, if there is a cache. */
  constructor(readonly key: string, bytes: Uint8Array) {
    const end = bytes.indexOf(10);
    this.outline = JSON.parse(decoder.decode(bytes.subarray(0, end)));
    this.#content = bytes.subarray(end + 1);
  }

  get content(): string {
    return decoder.decode(this.#content);
  }
}
