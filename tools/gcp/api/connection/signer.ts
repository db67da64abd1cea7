import { VERSION } from "../../../../characters/version.ts";
import type { Endpoint, Service } from "./endpoints.ts";
import type { Scope } from "./scope.ts";
import { billingOf, type Credentials, loadCredentials } from "./sign_in/mod.ts";

export interface Signed {
  url: string;
  headers: Headers;
  /** Whose credentials the headers carry, for messages. */
  identity: string;
  /** Takes the answer's status, and says whether to sign the request anew and send it again. */
  needsNewToken(status: number): boolean;
}

/** Adds who is asking to a request. Credentials load once, when a request first needs them. */
export class Signer {
  #loaded?: Promise<Credentials & { payer?: string }>;

  constructor(readonly scope: Scope) {}

  get signedIn(): boolean {
    return this.#loaded !== undefined;
  }

  async sign(
    service: Service,
    endpoint: Endpoint,
    path: string,
    given: HeadersInit | undefined,
  ): Promise<Signed> {
    const url = endpoint.url + path;
    const headers = new Headers(given);
    headers.set("user-agent", `ro/${VERSION}`);
    if (endpoint.emulated) {
      return { url, headers, identity: "an anonymous request", needsNewToken: () => false };
    }

    const { source, tokens, payer } = await (this.#loaded ??= this.#load());
    const token = await tokens.current();
    headers.set("authorization", token.header);
    if (payer) headers.set("x-goog-user-project", payer);
    return {
      url: payer && service === "storage" ? withPayer(url, payer) : url,
      headers,
      identity: source,
      needsNewToken(status): boolean {
        if (status === 401) return tokens.replace(token);
        if (status < 500) token.onTrial = false;
        return false;
      },
    };
  }

  async #load(): Promise<Credentials & { payer?: string }> {
    return { ...await loadCredentials(this.scope), payer: billingOf(this.scope)?.value };
  }
}

/** A requester-pays bucket is told who pays. An upload session's address may say so already. */
function withPayer(url: string, project: string): string {
  if (/[?&]userProject=/.test(url)) return url;
  return `${url}${url.includes("?") ? "&" : "?"}userProject=${encodeURIComponent(project)}`;
}
