import { explain, Failure } from "../../../../characters/cassandra.ts";
import { readErrorBody, type Refusal, withoutSession, wordRefusal } from "./refusal.ts";

/** No answer came. */
export class Unreachable extends Failure {
  constructor(what: string, cause: unknown) {
    // The cause is not kept, since --trace would print the URL in it.
    super(`Cannot reach ${what}: ${rootCause(cause)}. Check the network and try again.`);
  }
}

function rootCause(error: unknown): string {
  if (error instanceof Error && error.cause instanceof Error) return rootCause(error.cause);
  return withoutSession(explain(error)).split(": ").at(-1)!.replace(/ \(os error \d+\)|\.$/g, "");
}

/** The service answered with an error. */
export class ApiError extends Failure {
  readonly status: number;
  /** The service's own words. */
  readonly detail: string;
  /** Its codes for what went wrong, such as "conditionNotMet". */
  readonly reasons: string[];
  readonly retryAfterMs: number;
  /** An earlier attempt may have taken effect unseen, so "already exists" may be our own doing. */
  afterRetry = false;

  constructor(refusal: Refusal) {
    const complaint = readErrorBody(refusal.body);
    super(wordRefusal(refusal, complaint));
    this.status = refusal.status;
    this.detail = complaint.detail;
    this.reasons = complaint.reasons;
    this.retryAfterMs = Number(refusal.headers.get("retry-after")) * 1000 || 0;
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): error is ApiError {
  return error instanceof ApiError && statuses.includes(error.status);
}

/** Undefined if the service has no such thing. */
export async function ifFound<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (!hasStatus(error, 404)) throw error;
  }
}

/** For a call with no requestId: on a retry, this status means that the first attempt worked. */
export async function unlessDoneByRetry(
  status: 404 | 409,
  request: Promise<unknown>,
): Promise<void> {
  try {
    await request;
  } catch (error) {
    if (!hasStatus(error, status) || !error.afterRetry) throw error;
  }
}

export function isTransient(error: unknown): boolean {
  return error instanceof Unreachable || hasStatus(error, 408, 429) ||
    // 501 says that the server will never do this.
    (error instanceof ApiError && error.status >= 500 && error.status !== 501);
}
