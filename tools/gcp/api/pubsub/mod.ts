/** Pub/Sub's messages, and sending and receiving them. */
export { bodyOf, type Outgoing, outgoing, planLanes, sizeFault } from "./batches.ts";
export { fromWire, lineFields, type Message, messageFault, parseMessage } from "./message.ts";
export { Publisher } from "./publisher.ts";
export { receive, type Received } from "./receive.ts";
