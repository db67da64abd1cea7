import type { Bucket, NewObject } from "./bucket.ts";

/** All that the server is told of an object before its bytes. */
export interface Shipment {
  bucket: Bucket;
  object: NewObject;
  size: number;
  /** The generation to replace: "0" for none, undefined for any. */
  generation?: string;
}
