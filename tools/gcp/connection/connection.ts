import { Failure } from "../../../characters/cassandra.ts";
import { VERSION } from "../../../characters/version.ts";
import { Logger } from "../../../characters/weems.ts";
import { type Credentials, loadCredentials } from "./credentials.ts";
import { endpointOf, type Service, SERVICE_NAMES } from "./endpoints.ts";
import { ApiError, Unreachable } from "./errors.ts";
import { retrying, timeoutMs } from "./patience.ts";
import { rememberScope, type Scope } from "./scope.ts";

const log = new Logger("gcp");

const SLOWEST_BYTES_PER_MS = 8;
const RESUME_INCOMPLETE = 308;

export interface ApiRequest {
  method?: string;
  /** With its query. Of a whole URL, the host is replaced with the service's endpoint. */
  path: string | URL;
  headers?: HeadersInit;
  /** A stream has no deadline as long as it flows, and can be sent only once. */
  body?: string | Uint8Array<ArrayBuffer> | ReadableStream<Uint8Array>;
  /** How long the service may rightly hold the request, on top of the usual deadline. */
  holdMs?: number;
}

export interface Reply {
  status: number;
  headers: Headers;
  bytes: Uint8Array<ArrayBuffer>;
  /** An empty body reads as `{}`. */
  json<T>(): T;
}

/** Runs `work` with a connection, and remembers its key and region if it succeeds. */
export async function connect<T>(
  scope: Scope,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = new Connection(scope);
  const result = await work(connection);
  rememberScope(scope, connection.signedIn);
  return result;
}

/** Every request to Google goes through here, those of Google's libraries too. */
export class Connection {
  #credentials?: Promise<Credentials>;

  constructor(readonly scope: Scope) {}

  get signedIn(): boolean {
    return this.#credentials !== undefined;
  }

  /** Sends JSON and reads JSON. */
  async call<T>(
    service: Service,
    method: string,
    path: string,
    body?: object,
    more: Partial<ApiRequest> = {},
  ): Promise<T> {
    const headers = new Headers(more.headers);
    if (body) headers.set("content-type", "application/json");
    return (await this.send(service, {
      ...more,
      method,
      path,
      headers,
      body: body && JSON.stringify(body),
    })).json();
  }

  /** Sends the very same request again after a transient failure. */
  send(service: Service, request: ApiRequest): Promise<Reply> {
    return retrying(() => this.sendOnce(service, request));
  }

  /** Throws {@link ApiError} for an error status, and {@link Unreachable} for no answer. */
  async sendOnce(service: Service, request: ApiRequest): Promise<Reply> {
    const { method = "GET", path } = request;
    const endpoint = endpointOf(service);
    const credentials = endpoint.emulated
      ? undefined
      : await (this.#credentials ??= loadCredentials(this.scope));
    const headers = new Headers(request.headers);
    headers.set("user-agent", `ro/${VERSION}`);
    for (const [name, value] of await credentials?.headers() ?? []) headers.set(name, value);

    const url = endpoint.url + (typeof path === "string" ? path : path.pathname + path.search);
    const who = `${SERVICE_NAMES[service]} at ${endpoint.url}`;
    const { response, bytes } = await exchange(url, { ...request, method, headers }, who);
    const { status } = response;
    if (log.shows("TRACE")) log.trace(`${method} ${url.split("?")[0]}: ${status}`);

    const text = (): string => new TextDecoder().decode(bytes);
    // To anything but a resumable upload, 308 is a redirect.
    if (!response.ok && !(status === RESUME_INCOMPLETE && headers.has("content-range"))) {
      const identity = credentials?.source ?? "an anonymous request";
      const { scope } = this;
      throw new ApiError({
        service,
        scope,
        identity,
        status,
        headers: response.headers,
        body: text(),
      });
    }
    function json<T>(): T {
      try {
        return JSON.parse(text() || "{}") ?? {};
      } catch {
        throw new Failure(`${who} did not answer in JSON. Check for a proxy or a wrong endpoint.`);
      }
    }
    return { status, headers: response.headers, bytes, json };
  }
}

async function exchange(
  url: string,
  { method, headers, body, holdMs = 0 }: ApiRequest,
  who: string,
): Promise<{ response: Response; bytes: Uint8Array<ArrayBuffer> }> {
  const isStream = body instanceof ReadableStream;
  const allowedMs = timeoutMs() + holdMs +
    (isStream ? 0 : (body?.length ?? 0) / SLOWEST_BYTES_PER_MS);
  const deadline = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restartClock = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => deadline.abort(), allowedMs);
  };
  const watched = isStream
    ? body.pipeThrough(
      new TransformStream<Uint8Array, Uint8Array>({
        transform(piece, output): void {
          restartClock();
          output.enqueue(piece);
        },
      }),
    )
    : body;

  restartClock();
  try {
    const { signal } = deadline;
    const response = await fetch(url, {
      method,
      headers,
      body: watched,
      signal,
      redirect: "manual",
    });
    return { response, bytes: new Uint8Array(await response.arrayBuffer()) };
  } catch (error) {
    const late = deadline.signal.aborted &&
      new Error(`no answer in ${Math.round(allowedMs / 1000)} s`);
    throw new Unreachable(who, late || error);
  } finally {
    clearTimeout(timer);
  }
}
