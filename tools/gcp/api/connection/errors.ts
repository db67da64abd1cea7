import { explain, Failure } from "../../../../characters/cassandra.ts";
import { printable } from "../../../../characters/effie/text.ts";
import { type Service, SERVICE_NAMES } from "./endpoints.ts";
import { describeScope, type Scope } from "./scope.ts";

/** No answer came. */
export class Unreachable extends Failure {
  constructor(what: string, cause: unknown) {
    super(`Cannot reach ${what}: ${rootCause(cause)}. Check the network and try again.`, { cause });
  }
}

function rootCause(error: unknown): string {
  if (error instanceof Error && error.cause instanceof Error) return rootCause(error.cause);
  // The text before the last colon may hold an upload session's URL, which is a secret.
  return explain(error).split(": ").at(-1)!.replace(/ \(os error \d+\)|\.$/g, "");
}

export interface Refusal {
  service: Service;
  scope: Scope;
  /** Whose credentials were sent. */
  identity: string;
  status: number;
  headers: Headers;
  body: string;
}

/** The service answered with an error. */
export class ApiError extends Failure {
  readonly status: number;
  /** The service's own words. */
  readonly detail: string;
  readonly retryAfterMs: number;
  /** An earlier attempt may have taken effect unseen, so "already exists" may be our own doing. */
  afterRetry = false;

  constructor(refusal: Refusal) {
    const { detail, reasons } = readErrorBody(refusal.body);
    const remedy = remedyFor(refusal, detail, reasons);
    super(`${SERVICE_NAMES[refusal.service]} answered ${refusal.status} (${detail}): ${remedy}.`);
    this.status = refusal.status;
    this.detail = detail;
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
  return error instanceof Unreachable || hasStatus(error, 408, 429, 500, 502, 503, 504);
}

interface ErrorBody {
  message?: string;
  status?: string;
  details?: { reason?: string }[];
  errors?: { reason?: string }[];
}

function readErrorBody(body: string): { detail: string; reasons: string } {
  const tidy = (text: string): string =>
    printable(text.replace(/\s+/g, " ").trim().replace(/\.$/, "").slice(0, 600)) || "no details";
  try {
    const { message, status, details = [], errors = [] }: ErrorBody = JSON.parse(body).error;
    const reasons = [status, ...[...details, ...errors].map(({ reason }) => reason)].join();
    return { detail: tidy(message ?? ""), reasons };
  } catch {
    // A proxy or a load balancer answers in HTML or plain text.
    const text = /<title>(.*?)<\/title>/is.exec(body)?.[1] ?? body.replace(/<[^<>]*>/g, " ");
    return { detail: tidy(text), reasons: "" };
  }
}

function remedyFor(
  { service, scope, identity, status }: Refusal,
  detail: string,
  reasons: string,
): string {
  const place = describeScope(scope);
  if (/SERVICE_DISABLED|accessNotConfigured/.test(reasons)) {
    const project = scope.project && ` --project ${scope.project}`;
    return `turn the API on with "gcloud services enable ${service}.googleapis.com${project}"`;
  }
  if (/BILLING_DISABLED|accountDisabled/.test(reasons)) {
    return "link a billing account to the project";
  }
  // Dataproc reports a lack of CPUs or disks as an invalid argument, known only by its words.
  if (
    status === 429 || /RESOURCE_EXHAUSTED|quota|LimitExceeded/i.test(reasons) ||
    /'\w+' quota/.test(detail)
  ) {
    return `a quota is used up in ${place}, so ask for less, wait, or request a higher quota`;
  }
  if (status === 401) {
    return `${identity} did not pass, so renew it or name another key with --cred`;
  }
  if (status === 403) return `grant the account of ${identity} a role for this in ${place}`;
  if (status === 404) return `check the name, and that you meant ${place}`;
  if (status < 400) return "something redirects its requests, so check the endpoint and any proxy";
  if (reasons.includes("ABORTED")) return "it collided with another change, so try again";
  if (status === 409) return `choose another name, or remove the one in ${place} first`;
  if (status >= 500) return "the service is in trouble, so try again later";
  return "correct what it names and try again";
}
