/** A token from each type of key file. */
import type { AuthClient } from "google-auth-library";
import { errorCode, explain } from "../../../../../characters/cassandra.ts";
import { addressIn } from "../endpoints.ts";
import { Unreachable } from "../errors.ts";
import { accountOf, type Key } from "../key_file.ts";
import { timeoutMs } from "../patience.ts";
import type { Properties } from "../scope.ts";
import { impersonating } from "./impersonation.ts";
import {
  type Applicant,
  isToken,
  refusal,
  requestToken,
  SIGN_IN_SERVICE,
  silence,
  throwIfTransient,
} from "./token_server.ts";
import { type Grant, type Mint, OAUTH_SCOPES } from "./tokens.ts";

const TOKEN_URL = "https://oauth2.googleapis.com/token";
const SELF_SIGNED_LIFETIME_MS = 3600_000;

export function keyMint(key: Key, applicant: Applicant, property: Properties): Mint {
  if (key.type === "authorized_user") return userMint(key, applicant, property);
  if (key.type === "impersonated_service_account") {
    return impersonating(
      keyMint(key.source_credentials!, applicant, property),
      key.service_account_impersonation_url!,
      Array.isArray(key.delegates) ? key.delegates.map(String) : [],
      `${applicant.source} as ${accountOf(key)}`,
    );
  }
  return () => libraryGrant(key, applicant);
}

/** One POST. Sending it here spares the commonest login the library's start-up and its retries. */
function userMint(key: Key, applicant: Applicant, property: Properties): Mint {
  const host = property("auth/token_host") ??
    { value: String(key.token_uri || TOKEN_URL), from: `"token_uri" in ${applicant.source}` };
  const url = addressIn(host, "https").href;
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  const body = new URLSearchParams({
    grant_type: "refresh_token",
    client_id: key.client_id!,
    client_secret: key.client_secret!,
    refresh_token: key.refresh_token!,
  }).toString();
  return () => requestToken(url, { headers, body }, applicant);
}

/** Each grant takes a new client, since a client would hand back the token that was refused. */
async function libraryGrant(key: Key, applicant: Applicant): Promise<Grant> {
  const allowedMs = timeoutMs();
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    const client = await clientFor(key);
    // The library's token exchange has no deadline of its own.
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(silence(SIGN_IN_SERVICE, allowedMs)), allowedMs);
    });
    const headers = await Promise.race([client.getRequestHeaders(), late]);
    const secret = headers.get("authorization")?.replace("Bearer ", "");
    if (!isToken(secret) || secret === "undefined") throw new Error("no token came back");
    const expiry = client.credentials.expiry_date ??
      Date.now() + SELF_SIGNED_LIFETIME_MS;
    return { secret, lifetimeMs: Math.max(1, expiry - Date.now()) };
  } catch (error) {
    throw error instanceof Unreachable ? error : reword(error, applicant);
  } finally {
    clearTimeout(timer);
  }
}

/** The library's own ways from any key to a client print notices on stderr. */
async function clientFor(key: Key): Promise<AuthClient> {
  const library = await import("google-auth-library");
  const options = { ...key, scopes: OAUTH_SCOPES } as never;
  if (key.type === "external_account_authorized_user") {
    return new library.ExternalAccountAuthorizedUserClient(options);
  }
  if (key.type === "external_account") {
    if (key.credential_source?.executable) {
      return new (await import("./program.ts")).ProgramClient(options);
    }
    const onAws = key.credential_source?.environment_id;
    return onAws ? new library.AwsClient(options) : new library.IdentityPoolClient(options);
  }
  const client = new library.JWT({ scopes: OAUTH_SCOPES });
  // A service account then signs its own token, which saves a request.
  client.useJWTAccessWithScope = true;
  client.fromJSON(key);
  return client;
}

/** The library's error holds the request, secrets and all, so it is never kept as a cause. */
function reword(error: unknown, applicant: Applicant): Error {
  const { response, config } = error as { response?: { status: number }; config?: object };
  if (response) throwIfTransient(response.status, SIGN_IN_SERVICE);
  else if (config) {
    return new Unreachable(SIGN_IN_SERVICE, new Error(errorCode(error) ?? explain(error)));
  }
  // A parser's message would quote the file that holds the subject token.
  if (error instanceof SyntaxError) return refusal(applicant, "its source is not JSON");
  return refusal(applicant, error instanceof Error ? error.message : String(error));
}
