/** Reads and checks a blog's source folder. */
export { type Blog, type Doc, INPUT_FOLDERS, readBlog, type Template } from "./blog.ts";
export type { Config } from "./config.ts";
export type { Passage } from "./header.ts";
export { type Tag, textColorOn } from "./tags.ts";
