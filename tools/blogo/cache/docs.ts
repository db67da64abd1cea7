import { Buffer } from "node:buffer";
import { DIGEST_LENGTH, type Store } from "./store.ts";

const HEAD_LENGTH = DIGEST_LENGTH + 4;

interface Shard {
  stored: Map<string, Uint8Array>;
  /** What this build has used, which is all that is kept. */
  used: Map<string, Uint8Array>;
}

/**
 * Rendered Markdown, by the digest of its source. A key's first digit picks one of 16 files, so
 * that an edit rewrites little. There, each entry is its key, its length and its bytes.
 */
export class DocCache {
  readonly #shards = new Map<string, Shard>();

  constructor(readonly store: Store) {}

  get(key: string): Uint8Array | undefined {
    const bytes = this.#shardOf(key).stored.get(key);
    if (bytes) this.set(key, bytes);
    return bytes;
  }

  set(key: string, bytes: Uint8Array): void {
    this.#shardOf(key).used.set(key, bytes);
  }

  save(): void {
    for (const [digit, { stored, used }] of this.#shards) {
      if (stored.size === used.size && used.keys().every((key) => stored.has(key))) continue;
      this.store.write(
        digit,
        [...used].flatMap(([key, bytes]) => {
          const head = Buffer.alloc(HEAD_LENGTH, key);
          head.writeUInt32BE(bytes.length, DIGEST_LENGTH);
          return [head, bytes];
        }),
      );
    }
  }

  #shardOf(key: string): Shard {
    const digit = key[0]!;
    if (!this.#shards.has(digit)) {
      this.#shards.set(digit, {
        stored: entriesOf(this.store.read(digit) ?? new Uint8Array()),
        used: new Map(),
      });
    }
    return this.#shards.get(digit)!;
  }
}

function entriesOf(bytes: Uint8Array): Map<string, Uint8Array> {
  const entries = new Map<string, Uint8Array>();
  const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length;) {
    const end = at + HEAD_LENGTH + view.readUInt32BE(at + DIGEST_LENGTH);
    entries.set(
      view.toString("latin1", at, at + DIGEST_LENGTH),
      bytes.subarray(at + HEAD_LENGTH, end),
    );
    at = end;
  }
  return entries;
}
