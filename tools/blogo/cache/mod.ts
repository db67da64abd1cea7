/** What a build leaves in Ro's folder for the next. Whatever goes wrong with it only costs time. */
export { DocCache, docKey } from "./docs.ts";
export { FileMemo } from "./file_memo.ts";
export { PageCache } from "./pages.ts";
export { stampOf } from "./stamp.ts";
export { digest, Store } from "./store.ts";
