/** A service's error answer → its own words, and a remedy. */
import { printable } from "../../../../characters/effie/text.ts";
import { type Service, SERVICE_NAMES } from "./endpoints.ts";
import { describeScope, type Scope } from "./scope.ts";

const LONGEST_PAGE_EXCERPT = 600;

export interface Refusal {
  service: Service;
  scope: Scope;
  /** Whose credentials were sent. */
  identity: string;
  status: number;
  headers: Headers;
  body: string;
}

interface Complaint {
  detail: string;
  reasons: string[];
  /** The API and the project that an ErrorInfo names. */
  about?: { service?: string; consumer?: string };
}

interface ErrorBody {
  message?: string;
  status?: string;
  details?: { reason?: string; metadata?: Complaint["about"] }[];
  errors?: { reason?: string }[];
}

/** Whoever has an upload session's id can write its object. */
export function withoutSession(text: string): string {
  return text.replace(/(upload_id=)[\w%.~-]+/g, "$1…");
}

export function readErrorBody(body: string): Complaint {
  const tidy = (text: string): string =>
    withoutSession(text).trim().replace(/\.$/, "").replaceAll("\t", "  ").split(/\r?\n/)
      .map(printable).join("\n") || "no details";
  try {
    const { message, status, details = [], errors = [] }: ErrorBody = JSON.parse(body).error;
    const reasons = [status, ...[...details, ...errors].map(({ reason }) => reason)];
    return {
      detail: tidy(message ?? ""),
      reasons: reasons.filter((reason) => typeof reason === "string"),
      about: details.find(({ metadata }) => metadata)?.metadata,
    };
  } catch {
    // A proxy or a load balancer answers in HTML or plain text.
    const text = /<title>(.*?)<\/title>/is.exec(body)?.[1] ?? body.replace(/<[^<>]*>/g, " ");
    return { detail: tidy(text.replace(/\s+/g, " ").slice(0, LONGEST_PAGE_EXCERPT)), reasons: [] };
  }
}

export function wordRefusal(refusal: Refusal, complaint: Complaint): string {
  const opening = `${SERVICE_NAMES[refusal.service]} answered ${refusal.status}`;
  const { detail } = complaint;
  const remedy = remedyFor(refusal, complaint);
  if (!detail.includes("\n")) return `${opening} (${detail}): ${remedy}.`;
  const quoted = detail.replace(/^(?=.)/gm, "  ");
  return `${opening}:\n${quoted}.\n${remedy[0]!.toUpperCase()}${remedy.slice(1)}.`;
}

function remedyFor(refusal: Refusal, complaint: Complaint): string {
  const { scope, identity, status } = refusal;
  const { detail } = complaint;
  const reasons = complaint.reasons.join();
  const place = describeScope(scope);
  if (/requires a quota project|requester pays/i.test(detail)) {
    return "name the project that pays with --billing-project";
  }
  if (/SERVICE_DISABLED|accessNotConfigured/.test(reasons)) {
    return `turn the API on with "${enablingCommand(refusal, complaint)}"`;
  }
  if (/BILLING_DISABLED|accountDisabled/.test(reasons)) {
    return "link a billing account to the project";
  }
  if (/orgPolicy/i.test(reasons)) {
    return "an organisation policy forbids this, so meet it or ask its administrator";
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
  if (/ABORTED|conditionNotMet/.test(reasons)) {
    return "it collided with another change, so try again";
  }
  if (status === 409) return `choose another name, or remove the one in ${place} first`;
  if (status >= 500) return "the service is in trouble, so try again later";
  return "correct what it names and try again";
}

/** The API may be off in the key's project or the quota project, and may be one that this one needs. */
function enablingCommand({ service, scope }: Refusal, { about, detail }: Complaint): string {
  const project = /^projects\/([\w.:-]+)$/.exec(about?.consumer ?? "")?.[1] ??
    /\bin project ([\w.:-]+) before/.exec(detail)?.[1] ?? scope.project;
  const api = /^[\w.-]+$/.exec(about?.service ?? "")?.[0] ??
    /\/apis\/api\/([\w-]+\.googleapis\.com)/.exec(detail)?.[1] ?? `${service}.googleapis.com`;
  return `gcloud services enable ${api}${project && ` --project ${project}`}`;
}
