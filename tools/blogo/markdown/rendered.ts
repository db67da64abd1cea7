const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** A byte that UTF-8 never uses. */
const SEPARATOR = 0xff;

/**
 * A doc's HTML, with its addresses still to be placed. It is held as UTF-8, which takes less memory
 * than strings, and moves between threads and into the cache as it is.
 */
export class Rendered {
  readonly preview: string;
  readonly #toc: Uint8Array;
  readonly #content: Uint8Array;

  static pack(preview: string, toc: string, content: string): Uint8Array<ArrayBuffer> {
    const bytes = encoder.encode(`${preview} ${toc} ${content}`);
    const previewEnd = encoder.encode(preview).length;
    bytes[previewEnd] = bytes[previewEnd + 1 + encoder.encode(toc).length] = SEPARATOR;
    return bytes;
  }

  /** `key` is the digest of the source, if there is a cache. */
  constructor(readonly key: string, bytes: Uint8Array) {
    const previewEnd = bytes.indexOf(SEPARATOR);
    const tocEnd = bytes.indexOf(SEPARATOR, previewEnd + 1);
    this.preview = decoder.decode(bytes.subarray(0, previewEnd));
    this.#toc = bytes.subarray(previewEnd + 1, tocEnd);
    this.#content = bytes.subarray(tocEnd + 1);
  }

  get toc(): string {
    return this.#toc.length > 0 ? decoder.decode(this.#toc) : "";
  }

  get content(): string {
    return decoder.decode(this.#content);
  }
}
