/** The one way to Google: who asks, where, with what patience, and how a refusal is worded. */
export { connect, Connection, type Reply } from "./connection.ts";
export {
  ApiError,
  hasStatus,
  ifFound,
  isTransient,
  unlessDoneByRetry,
  Unreachable,
} from "./errors.ts";
export { endpointOf } from "./endpoints.ts";
export type { ApiRequest } from "./exchange.ts";
export { billingOf, identify } from "./sign_in/mod.ts";
export { type KeyFile, readKey } from "./key_file.ts";
export { recall } from "./memory.ts";
export { allPages, firstItems } from "./pages.ts";
export { outlastedPatience, patiently, poll, retrying, wasAnswered } from "./patience.ts";
export {
  type Credential,
  describeScope,
  type Found,
  type Properties,
  type Scope,
  scopeFlags,
} from "./scope.ts";
