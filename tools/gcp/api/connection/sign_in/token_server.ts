/** One request for a token, and what its failure means. */
import { Failure } from "../../../../../characters/cassandra.ts";
import { printable } from "../../../../../characters/effie/text.ts";
import { Unreachable } from "../errors.ts";
import { timeoutMs } from "../patience.ts";
import type { Grant } from "./tokens.ts";

export const SIGN_IN_SERVICE = "Google's sign-in service";

/** Who is signing in, for messages. */
export interface Applicant {
  source: string;
  remedy: string;
}

/** OAuth's answers, and those of the IAM Credentials API. */
interface Answer {
  access_token?: string;
  expires_in?: number;
  accessToken?: string;
  expireTime?: string;
  error?: string | { message?: string };
  error_description?: string;
}

export async function requestToken(
  url: string,
  request: RequestInit,
  applicant: Applicant,
  who = SIGN_IN_SERVICE,
): Promise<Grant> {
  const { response, text } = await ask(url, { method: "POST", ...request }, who);
  const answer = readAnswer(text);
  if (!response.ok) {
    const { error, error_description: description } = answer;
    const code = typeof error === "string" ? error : error?.message;
    const why = [code ?? `${who} answered ${response.status}`, description].filter(Boolean);
    throw refusal(applicant, why.join(": "));
  }
  const secret = answer.access_token ?? answer.accessToken;
  if (!isToken(secret)) {
    throw new Failure(`${who} sent no token. Check for a proxy or a wrong endpoint.`);
  }
  const lifetimeMs = Number(answer.expires_in) * 1000 ||
    Date.parse(answer.expireTime ?? "") - Date.now();
  return { secret, lifetimeMs: lifetimeMs > 0 ? lifetimeMs : undefined };
}

/**
 * Keeps apart from the services' traffic: it must not queue behind an upload or reuse a silent
 * connection, and an answer here does not show that a service's endpoint is right.
 */
export async function ask(
  url: string,
  request: RequestInit,
  who: string,
): Promise<{ response: Response; text: string }> {
  const allowedMs = timeoutMs();
  const signal = AbortSignal.timeout(Math.ceil(allowedMs));
  const client = Deno.createHttpClient({});
  let response: Response, text: string;
  try {
    response = await fetch(url, { ...request, signal, client, redirect: "manual" });
    text = await response.text();
  } catch (error) {
    throw signal.aborted ? silence(who, allowedMs) : new Unreachable(who, error);
  } finally {
    client.close();
  }
  throwIfTransient(response.status, who);
  return { response, text };
}

export function silence(who: string, ms: number): Unreachable {
  return new Unreachable(who, new Error(`no answer in ${ms / 1000} s`));
}

/** fetch would quote a malformed header, token and all. */
export function isToken(text: unknown): text is string {
  return typeof text === "string" && /^[!-~]+$/.test(text);
}

export function throwIfTransient(status: number, who: string): void {
  if (status < 500 && status !== 408 && status !== 429) return;
  throw new Unreachable(who, new Error(`it answered ${status}`));
}

/** No retry can mend it. */
export function refusal({ source, remedy }: Applicant, why: string): Failure {
  const reason = /invalid_rapt|reauth|expired or revoked/i.test(why)
    ? "it has expired, or was revoked"
    : printable(why.replace(/\s+/g, " ").replace(/\.$/, "").slice(0, 600));
  return new Failure(`Cannot sign in with ${source}: ${reason}. ${remedy}`);
}

function readAnswer(text: string): Answer {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}
