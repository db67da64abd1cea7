/** Brings a target folder up to date with a site, and harms nothing else in it. */
export { lockTarget } from "./lock.ts";
export { checkTarget } from "./target.ts";
export { SiteWriter } from "./write.ts";
