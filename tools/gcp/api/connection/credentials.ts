import type { AuthClient } from "google-auth-library";
import { errorCode, explain, Failure } from "../../../../characters/cassandra.ts";
import { Logger } from "../../../../characters/weems.ts";
import { Unreachable } from "./errors.ts";
import { type KeyFile, readKey } from "./key_file.ts";
import { timeoutMs } from "./patience.ts";
import type { Scope } from "./scope.ts";

const log = new Logger("gcp");

const OAUTH_SCOPES = ["https://www.googleapis.com/auth/cloud-platform"];
const LOG_IN = 'Pass a key with --cred, or run "gcloud auth application-default login".';

export interface Credentials {
  /** For messages. Never the secret itself. */
  source: string;
  /** Renews the token when it is about to expire. */
  headers(): Promise<Iterable<[string, string]>>;
}

export async function loadCredentials({ keyFile, token, project }: Scope): Promise<Credentials> {
  if (token) {
    const source = "the token in CLOUDSDK_AUTH_ACCESS_TOKEN";
    // fetch would quote a malformed header, token and all.
    if (/[^!-~]/.test(token)) {
      throw new Failure(`Cannot use ${source}: it has stray characters. Set it again.`);
    }
    return { source, headers: () => Promise.resolve([["authorization", `Bearer ${token}`]]) };
  }
  const defaultKey = Deno.env.get("GOOGLE_APPLICATION_CREDENTIALS");
  const file: KeyFile | undefined = keyFile ??
    (defaultKey ? { path: defaultKey, remembered: false } : undefined);
  const source = file ? `the key "${file.path}"` : "the Application Default Credentials";
  log.info(`Signing in with ${source}.`);
  const client = await authClient(file, project);

  async function headers(): Promise<Headers> {
    try {
      return await client.getRequestHeaders();
    } catch (cause) {
      const status = (cause as { response?: { status: number } }).response?.status;
      const transient = status
        ? status >= 500
        : /^E[A-Z_]+$|^Timeout|^Abort/.test(errorCode(cause) ?? "") &&
          !errorCode(cause)?.startsWith("ERR_");
      if (transient) throw new Unreachable("Google's sign-in service", cause);
      throw new Failure(`Cannot sign in with ${source}: ${explain(cause)}. ${LOG_IN}`);
    }
  }
  return { source, headers };
}

async function authClient(file: KeyFile | undefined, project: string): Promise<AuthClient> {
  const key = file && readKey(file);
  const library = await import("google-auth-library");
  const clientOptions = { transporterOptions: { timeout: timeoutMs() } };
  // Without a project, the library would run gcloud to look for one.
  const auth = new library.GoogleAuth({
    scopes: OAUTH_SCOPES,
    projectId: project || "-",
    clientOptions,
  });
  // A service account then signs its own token, which saves a request.
  auth.useJWTAccessWithScope = true;
  try {
    if (!key) return await auth.getClient();
    // Its own way from any key to a client is deprecated, and says so on stderr.
    const options = { ...key, ...clientOptions, scopes: OAUTH_SCOPES };
    if (key.type === "impersonated_service_account") return auth.fromImpersonatedJSON(key);
    if (key.type === "external_account") {
      return library.ExternalAccountClient.fromJSON(options as never)!;
    }
    if (key.type === "external_account_authorized_user") {
      return new library.ExternalAccountAuthorizedUserClient(options as never);
    }
    const client = key.type === "authorized_user"
      ? new library.UserRefreshClient(clientOptions)
      : Object.assign(new library.JWT({ ...clientOptions, scopes: OAUTH_SCOPES }), {
        useJWTAccessWithScope: true,
      });
    client.fromJSON(key);
    return client;
  } catch {
    const what = file ? `The key "${file.path}" is incomplete.` : "Ro found no credentials.";
    throw new Failure(`${what} ${LOG_IN}`);
  }
}
