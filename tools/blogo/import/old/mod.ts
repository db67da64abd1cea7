/** What the three generators' readers share: the model that they fill, and the means to read. */
export { addressOf, decodeAddress, pathOf, splitBase } from "./addresses.ts";
export { describe, isList, listBehind, pagesOfList } from "./describe.ts";
export { type Document, readData, readDocument } from "./documents.ts";
export { SiteFiles } from "./files.ts";
export { findMathScripts, mathRulesFor, type MathScripts } from "./math_scripts.ts";
export type {
  Dialect,
  MathRules,
  OldFile,
  OldList,
  OldPage,
  OldSite,
  TagContext,
} from "./model.ts";
export {
  dayOf,
  formatMoment,
  instantOf,
  inZone,
  type Moment,
  parseMoment,
  partsOf,
  placedIn,
} from "./moment.ts";
export { sortOut } from "./sections.ts";
export {
  at,
  type Data,
  firstText,
  isData,
  listOf,
  lowerKeys,
  mapOf,
  merge,
  textOf,
  textsOf,
} from "./values.ts";
