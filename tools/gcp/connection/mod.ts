/** The one way to Google: who asks, where, with what patience, and how a refusal is worded. */
export { type ApiRequest, connect, Connection, type Reply } from "./connection.ts";
export {
  ApiError,
  hasStatus,
  ifFound,
  isTransient,
  unlessDoneByRetry,
  Unreachable,
} from "./errors.ts";
export { endpointOf } from "./endpoints.ts";
export { allPages, firstItems } from "./pages.ts";
export { poll, retrying } from "./patience.ts";
export {
  describeScope,
  projectScope,
  regionScope,
  type Scope,
  scopeFlags,
  storageScope,
} from "./scope.ts";
