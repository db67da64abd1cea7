import { Failure, UsageError } from "../cassandra.ts";
import { note, writeAll } from "./streams.ts";

const INTERRUPTED = 130;

/** Returns only if the user agrees to `deed`, on a terminal or with `--yes` (`agreed`). */
export function confirm(deed: string, agreed: boolean): void {
  if (agreed) return;
  if (!Deno.stdin.isTerminal()) throw new UsageError(`Add --yes to ${deed} without being asked.`);
  writeAll(Deno.stderr, `Really ${deed}? [y/N] `);
  const buffer = new Uint8Array(256);
  const answer = new TextDecoder().decode(buffer.subarray(0, Deno.stdin.readSync(buffer) ?? 0));
  if (!/^y(es)?$/i.test(answer.trim())) throw new Failure("Cancelled. Nothing was changed.");
}

/** Runs `work`. On Ctrl-C meanwhile, says what `farewell` returns and exits with 130. */
export async function whenInterrupted<T>(
  farewell: () => string,
  work: () => Promise<T>,
): Promise<T> {
  const leave = (): void => {
    note(`\n${farewell()}`);
    Deno.exit(INTERRUPTED);
  };
  Deno.addSignalListener("SIGINT", leave);
  try {
    return await work();
  } finally {
    Deno.removeSignalListener("SIGINT", leave);
  }
}
