/** Where pages go as they are made, and where those of an earlier build may still lie. */
export interface Shelf {
  has(path: string, digest: string): boolean;
  put(path: string, digest: string, bytes: Uint8Array<ArrayBuffer>): void;
  get(path: string): Uint8Array<ArrayBuffer>;
}

export class MemoryShelf implements Shelf {
  readonly #pages = new Map<string, { digest: string; bytes: Uint8Array<ArrayBuffer> }>();

  has(path: string, digest: string): boolean {
    return this.#pages.get(path)?.digest === digest;
  }

  put(path: string, digest: string, bytes: Uint8Array<ArrayBuffer>): void {
    this.#pages.set(path, { digest, bytes });
  }

  get(path: string): Uint8Array<ArrayBuffer> {
    return this.#pages.get(path)!.bytes;
  }
}
