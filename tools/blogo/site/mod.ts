/** Turns a blog's source into the files of its site, in memory. */
export { findFile, MANIFEST_PATH, type SiteFile, type SiteFiles } from "./files.ts";
export { compileSite, type Settings, type Site } from "./site.ts";
export { encodePath, placeAddresses, splitBaseUrl } from "./addresses.ts";
export { digest } from "./cache/mod.ts";
export { CODE_PATTERN } from "./markdown/code_pattern.ts";
export { escapeXml } from "./text.ts";
