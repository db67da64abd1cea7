import { VERSION } from "../../../../characters/version.ts";
import { type Credentials, loadCredentials } from "./credentials.ts";
import type { Endpoint } from "./endpoints.ts";
import type { Scope } from "./scope.ts";

export interface Signed {
  headers: Headers;
  /** Whose credentials the headers carry, for messages. */
  identity: string;
}

/** Adds who is asking to a request. Credentials load once, when a request first needs them. */
export class Signer {
  #credentials?: Promise<Credentials>;

  constructor(readonly scope: Scope) {}

  get signedIn(): boolean {
    return this.#credentials !== undefined;
  }

  async sign(endpoint: Endpoint, given: HeadersInit | undefined): Promise<Signed> {
    const credentials = endpoint.emulated
      ? undefined
      : await (this.#credentials ??= loadCredentials(this.scope));
    const headers = new Headers(given);
    headers.set("user-agent", `ro/${VERSION}`);
    for (const [name, value] of await credentials?.headers() ?? []) headers.set(name, value);
    return { headers, identity: credentials?.source ?? "an anonymous request" };
  }
}
