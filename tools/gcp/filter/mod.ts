/** Pub/Sub's filter language. */
import { Logger } from "../../../characters/weems.ts";
import { constantAnswer } from "./evaluate.ts";
import { parseFilter } from "./parse.ts";
import type { Filter } from "./syntax.ts";

export { culprit } from "./evaluate.ts";
export { type Filter, printFilter } from "./syntax.ts";

const log = new Logger("pubsub");

/** Parses a filter, and warns of what is legal but unlikely to be meant. */
export function readFilter(text: string): Filter {
  const { filter, doubts } = parseFilter(text);
  for (const doubt of doubts) log.warn(`The service may refuse this filter. ${doubt}`);
  const answer = constantAnswer(filter);
  if (answer === false) {
    log.warn("The filter can never match, so the subscription would drop every message.");
  }
  if (answer === true) log.warn("The filter always matches, so it has no effect.");
  return filter;
}
