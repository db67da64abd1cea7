/** Handlebars: the blog's templates over the built-in theme's, checked before they run. */
export type { PageData, PostData, SiteData, TagData, TemplateData } from "./data.ts";
export { Templates } from "./engine.ts";
export { type Html, html, lazyHtml } from "./html.ts";
export { watchedList } from "./watched_list.ts";
