import { Failure, UsageError } from "../../../../characters/cassandra.ts";
import {
  announce,
  confirm,
  count,
  formatBytes,
  note,
  print,
  printable,
  whenInterrupted,
  withProgress,
} from "../../../../characters/effie/mod.ts";
import { Logger } from "../../../../characters/weems.ts";
import { connect, hasStatus } from "../../api/connection/mod.ts";
import { Bucket, type StoredObject } from "../../api/storage/mod.ts";
import { type Mishap, parseDestination, planUpload, type UploadPlan } from "../../upload/mod.ts";
import { storageScope } from "../scope.ts";
import { Batch } from "./batch.ts";
import type { UploadInput } from "./flags.ts";

const log = new Logger("upload");

export async function upload(input: UploadInput): Promise<void> {
  const source = input.requiredArg();
  const destination = parseDestination(input.requiredArg(), input.getStrOption("bucket").value);
  const cacheControl = input.getStrOption("cache-control").value || undefined;
  if (/[^ -~]/.test(cacheControl ?? "")) {
    throw new UsageError("--cache-control takes one line of ASCII.");
  }
  const deleting = input.hasFlag("delete");

  const plan = planUpload(source, destination, input.getListOption("exclude"));
  for (const { path, reason } of plan.skipped) log.warn(`Skipped "${path}": ${reason}`);
  if (deleting && plan.prefix === undefined) {
    throw new UsageError("--delete needs a folder as the source.");
  }
  if (deleting && plan.files.length + plan.failed.length === 0) {
    throw new Failure(
      `"${source}" has no files, so --delete would remove everything. Check the path.`,
    );
  }

  if (input.hasFlag("dry-run")) {
    for (const { path, name } of plan.files) {
      print(printable(`${path} -> gs://${destination.bucket}/${name}`));
    }
    if (deleting) {
      note("A dry run does not look in the bucket, so it cannot list what --delete would remove.");
    }
    return failFor(plan.failed, false);
  }

  await connect(storageScope(input, { bucket: destination.bucket }), async (connection) => {
    const bucket = new Bucket(connection, destination.bucket);
    const where = printable(bucket.url(plan.prefix ?? plan.files[0]?.name ?? ""));
    const remote = await withProgress(
      () => `Looking at ${where}`,
      () => survey(bucket, plan, deleting),
    );
    const stale = remote?.stale ?? [];
    if (stale.length > 0) {
      const example = printable(bucket.url(stale[0]!.name));
      confirm(
        `delete ${count(stale.length, "object")}, such as ${example},`,
        input.hasFlag("yes"),
      );
    }

    const batch = new Batch(bucket);
    batch.failed.push(...plan.failed);
    const transfers = plan.files.map((file) => {
      return { ...file, cacheControl, existing: remote && (remote.present.get(file.name) ?? null) };
    });
    await whenInterrupted(
      () => "Interrupted. Run the same command to upload the rest.",
      async () => {
        await withProgress((seconds) => batch.describe(seconds), () => batch.upload(transfers));
        if (batch.failed.length > 0) return;
        await withProgress(
          () => `Deleted ${batch.deleted} of ${stale.length}`,
          () => batch.remove(stale),
        );
      },
    );
    const size = formatBytes(batch.uploadedBytes);
    announce(
      `Uploaded ${count(batch.uploaded, "file")} (${size}) to ${where}: ` +
        `${batch.unchanged} unchanged, ${batch.deleted} deleted, ${batch.failed.length} failed.`,
    );
    failFor(batch.failed, stale.length > 0 && batch.deleted === 0);
  });
}

interface Survey {
  /** The objects that a planned file will replace or match. */
  present: Map<string, StoredObject>;
  stale: StoredObject[];
}

/** What the bucket holds, or undefined if the key may write but not look. */
async function survey(
  bucket: Bucket,
  plan: UploadPlan,
  deleting: boolean,
): Promise<Survey | undefined> {
  const planned = new Set(plan.files.map(({ name }) => name));
  const found: Survey = { present: new Map(), stale: [] };
  try {
    const objects = plan.prefix === undefined
      ? await Promise.all([...planned].map((name) => bucket.stat(name)))
      : bucket.list(plan.prefix);
    for await (const object of objects) {
      if (object && planned.has(object.name)) found.present.set(object.name, object);
      else if (object && deleting && !plan.spares(object.name)) found.stale.push(object);
    }
    return found;
  } catch (error) {
    if (!hasStatus(error, 403) || deleting) throw error;
    log.warn("These credentials may not look in the bucket, so no file can be skipped.");
  }
}

function failFor(failed: Mishap[], deletionHeldBack: boolean): void {
  if (failed.length === 0) return;
  const lines = failed.map(({ path, reason }) => `  ${printable(path)}: ${reason}`).sort();
  const ending = deletionHeldBack ? ["Nothing was deleted."] : [];
  throw new Failure([`${count(failed.length, "file")} failed:`, ...lines, ...ending].join("\n"));
}
