/** Bran remembers: each source file that calls him has keys of its own, kept by Nemec. */
import { callSite } from "./call_site.ts";
import { Failure } from "./cassandra.ts";
import * as nemec from "./nemec.ts";
import { warn } from "./weems.ts";

const FORMAT_VERSION = 1;
const LOCK = "memory";

export interface Memory {
  /** The source file that owns these keys, relative to the project. */
  namespace: string;
  entries: Map<string, string>;
}

/** The keys of one namespace. */
export interface Keys {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
}

/** What the calling source file last stored under `key`. */
export function get(key: string): string | undefined {
  return read(namespaceOf(get), key);
}

/** Stores `value` for the calling source file. */
export function set(key: string, value: string): void {
  write(namespaceOf(set), key, value);
}

/** Lets a file that has moved keep its keys. `path` is where it was, as `ro memory list` shows. */
export function movedFrom(path: string): Keys {
  return { get: (key) => read(path, key), set: (key, value) => write(path, key, value) };
}

/** The memory of every source file. */
export function recallAll(): Memory[] {
  const files = nemec.list("cache").filter((file) => /\/[0-9a-f]{16}\.json$/.test(file));
  return files.flatMap((file) => load(file) ?? []);
}

/** Forgets the chosen keys in every namespace, and returns how many there were. */
export function forget(chosen: (key: string, namespace: string) => boolean): number {
  let forgotten = 0;
  for (const { namespace } of recallAll()) {
    nemec.withLock(LOCK, () => {
      const before = [...loadLocked(fileOf(namespace))?.entries ?? []];
      const entries = new Map(before.filter(([key]) => !chosen(key, namespace)));
      forgotten += before.length - entries.size;
      if (entries.size < before.length) save({ namespace, entries });
    });
  }
  return forgotten;
}

function read(namespace: string, key: string): string | undefined {
  return load(fileOf(namespace))?.entries.get(key);
}

function write(namespace: string, key: string, value: string): void {
  nemec.withLock(LOCK, () => {
    const memory = loadLocked(fileOf(namespace)) ?? { namespace, entries: new Map() };
    memory.entries.set(key, value);
    save(memory);
  });
}

function namespaceOf(entry: (...args: never[]) => unknown): string {
  const site = callSite(entry);
  if (!site) throw new Error("Call Bran directly from a source file, not as a callback.");
  return site.file;
}

/** Names the file by the 64-bit FNV-1a hash of the namespace. */
function fileOf(namespace: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(namespace)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return `cache/${hash.toString(16).padStart(16, "0")}.json`;
}

function save({ namespace, entries }: Memory): void {
  if (entries.size === 0) return nemec.remove(fileOf(namespace));
  const stored = { version: FORMAT_VERSION, namespace, entries: Object.fromEntries(entries) };
  nemec.write(fileOf(namespace), `${JSON.stringify(stored, null, 2)}\n`);
}

// Writes are atomic, so only setting a damaged file aside needs the lock.
function load(file: string): Memory | undefined {
  const memory = parse(file);
  return memory === "damaged" ? nemec.withLock(LOCK, () => loadLocked(file)) : memory;
}

function loadLocked(file: string): Memory | undefined {
  const memory = parse(file);
  if (memory !== "damaged") return memory;
  const aside = `${file}.damaged-${Date.now()}`;
  nemec.rename(file, aside);
  warn(`A memory file was damaged, and is set aside as "${nemec.pathOf(aside)}".`);
}

function parse(file: string): Memory | "damaged" | undefined {
  const bytes = nemec.read(file);
  if (!bytes) return undefined;
  let stored: { version?: unknown; namespace?: unknown; entries?: unknown };
  try {
    stored = JSON.parse(new TextDecoder().decode(bytes)) ?? {};
  } catch {
    return "damaged";
  }
  const { version, namespace, entries } = stored;
  if (typeof version === "number" && version > FORMAT_VERSION) {
    throw new Failure(`"${nemec.pathOf(file)}" was written by a newer Ro. Upgrade this one.`);
  }
  if (typeof namespace !== "string" || typeof entries !== "object" || !entries) return "damaged";
  const pairs = Object.entries(entries);
  const sound = fileOf(namespace) === file && pairs.every(([, value]) => typeof value === "string");
  return sound ? { namespace, entries: new Map(pairs) } : "damaged";
}
