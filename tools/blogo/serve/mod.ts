/** Previews a blog: builds it in memory, serves that, and builds again on every save. */
export { Preview } from "./preview.ts";
export { watchSource } from "./watch.ts";
