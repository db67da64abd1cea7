/** Reads and checks a blog's source folder. */
export { fileOf, pagePath, parseAddress, type PermalinkParts, slugify } from "./address.ts";
export { type Blog, readBlog, requireBlog, type Template } from "./blog.ts";
export type { Config } from "./config.ts";
export { formatDate, isFuture, type Moment, parseDate, timestamp } from "./date.ts";
export type { Doc, HeaderStyle, Passage } from "./doc.ts";
export { type DocName, parseDocName } from "./doc_name.ts";
export type { Synopsis } from "./doc_file.ts";
export { INPUT_FOLDERS } from "./folders.ts";
export type { Attachment } from "./docs.ts";
export { isHiddenOrLeftover, isLeftover, listFiles } from "./files.ts";
export { type Field, type FrontMatter, readFrontMatter, type Typed } from "./front_matter.ts";
export { linesOfAddress } from "./lines.ts";
export { type Tag, textColorOn } from "./tags.ts";
export { composeHeader, localTimestamp } from "./compose.ts";
