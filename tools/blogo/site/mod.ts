/** Turns a blog's source into the files of its site, in memory. */
export { compileSite, type Settings, type Site } from "./compile.ts";
export { FilePlan, findFile, MANIFEST_PATH, type SiteFile, type SiteFiles } from "./files.ts";
export { tagPath } from "./tags.ts";
export { MemoryShelf, type Shelf } from "./shelf.ts";
