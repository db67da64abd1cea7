/** When to try a request again. */

const FIRST_DELAY_MS = 250;
export const LONGEST_DELAY_MS = 32_000;

/** Further attempts after the first, or time since the first failure. */
export type Limit = { retries: number } | { ms: number };

export interface Trouble {
  failures: number;
  /** Since the first failure. */
  elapsedMs: number;
  /** The server's Retry-After. */
  askedMs: number;
}

/** The pause before the next attempt, or undefined to give up. `jitter` is from 0 to 1. */
export function nextPause(
  { failures, elapsedMs, askedMs }: Trouble,
  limit: Limit,
  jitter: number,
): number | undefined {
  if ("retries" in limit ? failures > limit.retries : elapsedMs >= limit.ms) return undefined;
  const backoff = Math.min(LONGEST_DELAY_MS, FIRST_DELAY_MS * 2 ** (failures - 1));
  return Math.max(backoff * (1 + jitter) / 2, Math.min(LONGEST_DELAY_MS, askedMs));
}
