/** Cloud Storage, for uploads and for jobs' files and output. */
export { Bucket, type StoredObject } from "./bucket.ts";
export { bucketName, objectNameFault, splitGsUrl } from "./names.ts";
export { FileFault, Irreplaceable } from "./faults.ts";
export { type Change, foresee, type Transfer, transfer } from "./transfer.ts";
