/** Turns a blog's source into the files of its site, in memory. */
export { MANIFEST_PATH, type SiteFile, type SiteFiles } from "./files.ts";
export { compileSite, type Settings, type Site } from "./site.ts";
