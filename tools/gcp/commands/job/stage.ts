import { Failure } from "../../../../characters/cassandra.ts";
import { note, withProgress } from "../../../../characters/effie/mod.ts";
import { patiently } from "../../api/connection/mod.ts";
import {
  type Bucket,
  FileFault,
  Irreplaceable,
  type Transfer,
  transfer,
} from "../../api/storage/mod.ts";

/** Uploads a job's or a batch's local files. `whenTaken` is the remedy if one may not be replaced. */
export async function stage(bucket: Bucket, uploads: Transfer[], whenTaken: string): Promise<void> {
  for (const upload of uploads) {
    await withProgress(
      () => `Staging ${upload.path}`,
      () => patiently(() => transfer(bucket, upload)),
    ).catch((cause: unknown) => {
      if (!(cause instanceof FileFault)) throw cause;
      const reason = cause instanceof Irreplaceable
        ? `${bucket.url(upload.name)} exists, and may not be replaced. ${whenTaken}`
        : cause.message;
      throw new Failure(`Cannot stage "${upload.path}": ${reason}`, { cause });
    });
  }
}

export function previewStaging(uploads: Transfer[]): void {
  for (const { path } of uploads) note(`Would stage ${path}.`);
}
