/** Pub/Sub's resources and their policies, and sending and receiving messages. */
export { bodyOf, type Outgoing, outgoing, planLanes, sizeFault } from "./batches.ts";
export { Doubts } from "./doubts.ts";
export {
  asGcloudWrites,
  fromWire,
  lineFields,
  type Message,
  messageFault,
  type Numbered,
  parseLines,
  parseMessage,
  toWire,
  type WireMessage,
} from "./message.ts";
export {
  type Binding,
  changePolicy,
  type Condition,
  getPolicy,
  isConflict,
  type Policy,
  policyRequest,
  setPolicy,
} from "./policy.ts";
export { confirmedIds, Publisher } from "./publisher.ts";
export { receive, type Received } from "./receive.ts";
export {
  createResource,
  deleteResource,
  getResource,
  listResources,
  perform,
  updateResource,
  type Verb,
} from "./resources.ts";
