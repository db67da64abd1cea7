import { writeAll } from "../../../../characters/effie/mod.ts";

/** Passes a job's log on to stderr. */
export function relay(bytes: Uint8Array): void {
  try {
    writeAll(Deno.stderr, bytes);
  } catch {
    // The job must not fail because nobody is listening.
  }
}
