/** IAM policies, read whole and written only over the version that was read. */
import { Failure } from "../../../../characters/cassandra.ts";
import { type Connection, hasStatus, retrying } from "../connection/mod.ts";
import { pathOf, perform } from "./resources.ts";

/** Below this version, the service hides conditions when read and loses them when written. */
const WITH_CONDITIONS = 3;

export interface Condition {
  expression: string;
  title: string;
  description?: string;
}

export interface Binding {
  role: string;
  members: string[];
  condition?: Condition;
}

export interface Policy {
  bindings?: Binding[];
  etag?: string;
  version?: number;
}

export function getPolicy(connection: Connection, name: string): Promise<Policy> {
  const query = `options.requestedPolicyVersion=${WITH_CONDITIONS}`;
  return connection.call("pubsub", "GET", `${pathOf(name)}:getIamPolicy?${query}`);
}

export function policyRequest(policy: Policy): { policy: Policy } {
  const hasConditions = policy.bindings?.some(({ condition }) => condition);
  return { policy: hasConditions ? { ...policy, version: WITH_CONDITIONS } : policy };
}

export function setPolicy(connection: Connection, name: string, policy: Policy): Promise<Policy> {
  return perform(connection, name, "setIamPolicy", policyRequest(policy));
}

/** The policy is no longer the one whose etag was sent. */
export function isConflict(error: unknown): boolean {
  return hasStatus(error, 409, 412);
}

/**
 * Writes what `change` makes of the policy, and starts again from a fresh read after a conflict.
 * The other writer may have been this one, whose answer was lost, so `change` is told of a repeat.
 */
export async function changePolicy(
  connection: Connection,
  name: string,
  change: (policy: Policy, isRepeat: boolean) => Policy,
): Promise<Policy> {
  let attempts = 0;
  try {
    return await retrying(async () => {
      const policy = await getPolicy(connection, name);
      return await setPolicy(connection, name, change(policy, attempts++ > 0));
    }, isConflict);
  } catch (cause) {
    if (!isConflict(cause)) throw cause;
    throw new Failure(`Others keep changing the policy of ${name}. Try again later.`, { cause });
  }
}
