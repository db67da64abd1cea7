/** A file or folder → the objects to write. */
export { type Mishap, parseDestination, planUpload, type UploadPlan } from "./plan.ts";
