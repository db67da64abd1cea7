/** What Pub/Sub would do with a message. */
export { type Outcome, Pipeline } from "./pipeline.ts";
