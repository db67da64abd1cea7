/** Brings a target folder up to date with a site, and harms nothing else in it. */
export { checkTarget } from "./target.ts";
export { writeSite } from "./write.ts";
