/** What gcp remembers. */
import * as bran from "../../../../characters/bran.ts";
import { explain } from "../../../../characters/cassandra.ts";
import { warn } from "../../../../characters/weems.ts";

// Users' keys are stored under this name, so it never changes.
const memory = bran.movedFrom("tools/gcp/connection/memory.ts");

type Topic = "key/bucket" | "key/project" | "region";

// Memory is a convenience: a read-only home must not stop the work.

export function recall(topic: Topic, name: string | undefined): string | undefined {
  try {
    return name ? memory.get(`${topic}/${name}`) : undefined;
  } catch (error) {
    warn(`Going on without Ro's memory. ${explain(error)}`);
  }
}

export function remember(topic: Topic, name: string | undefined, value: string | undefined): void {
  try {
    const key = `${topic}/${name}`;
    if (name && value && memory.get(key) !== value) memory.set(key, value);
  } catch (error) {
    warn(`Ro will not remember "${value}". ${explain(error)}`);
  }
}
