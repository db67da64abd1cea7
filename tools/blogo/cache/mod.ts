/** What a build leaves in Ro's folder for the next. Whatever goes wrong with it only costs time. */
export { DocCache } from "./docs.ts";
export { PageCache } from "./pages.ts";
export { digest, Store } from "./store.ts";
