/** Reads and checks a blog's source folder. */
export {
  type Blog,
  type Doc,
  INPUT_FOLDERS,
  parseDocName,
  readBlog,
  requireBlog,
  type Template,
} from "./blog.ts";
export type { Config } from "./config.ts";
export { formatDate } from "./date.ts";
export { isHiddenOrLeftover, isLeftover, listFiles } from "./files.ts";
export type { Passage } from "./header.ts";
export { type Tag, textColorOn } from "./tags.ts";
