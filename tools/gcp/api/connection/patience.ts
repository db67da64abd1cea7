/** How long gcp waits, and how often it tries again. */
import { explain, Failure } from "../../../../characters/cassandra.ts";
import { Logger } from "../../../../characters/weems.ts";
import { ApiError, isTransient } from "./errors.ts";

const log = new Logger("gcp");

const FIRST_DELAY_MS = 250;
const LONGEST_DELAY_MS = 32_000;
const FIRST_POLL_MS = 100;
const LONGEST_POLL_MS = 2000;

function setting(variable: string, fallback: number): number {
  const typed = Deno.env.get(variable);
  if (!typed) return fallback;
  if (/^\d{1,6}(?:\.\d+)?$/.test(typed)) return Number(typed);
  throw new Failure(`${variable} cannot be "${typed}". Set it to a number, such as ${fallback}.`);
}

/** How long a request may go without progress. */
export function timeoutMs(): number {
  return setting("RO_TIMEOUT", 60) * 1000;
}

function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Repeats `attempt`, with jittered backoff, while its error is transient. */
export async function retrying<T>(
  attempt: () => Promise<T>,
  worthRetrying: (error: unknown) => boolean = isTransient,
): Promise<T> {
  const retries = setting("RO_RETRIES", 5);
  for (let failures = 0;; failures++) {
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof ApiError) error.afterRetry ||= failures > 0;
      if (failures >= retries || !worthRetrying(error)) throw error;
      const backoff = FIRST_DELAY_MS * 2 ** failures * (1 + Math.random()) / 2;
      const asked = error instanceof ApiError ? error.retryAfterMs : 0;
      log.info(`Trying again after this: ${explain(error)}`);
      await sleep(Math.min(LONGEST_DELAY_MS, Math.max(backoff, asked)));
    }
  }
}

/** Calls `look`, ever less often, until it returns something. */
export async function poll<T>(look: () => Promise<T | undefined>): Promise<T> {
  for (let pause = FIRST_POLL_MS;; pause = Math.min(LONGEST_POLL_MS, pause * 1.5)) {
    const result = await look();
    if (result !== undefined) return result;
    await sleep(pause);
  }
}
