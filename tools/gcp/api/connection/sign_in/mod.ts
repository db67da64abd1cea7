/** From a scope's credential to an access token. */
export { billingOf } from "./billing.ts";
export { type Credentials, identify, loadCredentials } from "./credentials.ts";
