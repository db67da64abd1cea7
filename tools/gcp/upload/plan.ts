// @ts-types="@types/picomatch"
import picomatch from "picomatch";
import { basename } from "node:path";
import { explain, Failure, tryTo, UsageError } from "../../../characters/cassandra.ts";
import { walk } from "../../../characters/linus/mod.ts";
import { bucketName, objectNameFault, splitGsUrl } from "../api/storage/mod.ts";

export interface Destination {
  bucket: string;
  /** With no slash at either end; "" is the root. */
  path: string;
  /** It was typed as a folder: with a final slash, or as the root. */
  isFolder: boolean;
}

export interface LocalFile {
  path: string;
  name: string;
  size: number;
}

export interface Mishap {
  path: string;
  reason: string;
}

export interface UploadPlan {
  /** What the objects' names start with, or undefined when the source is one file. */
  prefix?: string;
  files: LocalFile[];
  /** Links and special files that are passed over on purpose. */
  skipped: Mishap[];
  failed: Mishap[];
  /** Whether an object with no planned file is still none of `--delete`'s business. */
  spares(name: string): boolean;
}

export function parseDestination(typed: string, bucketFlag: string): Destination {
  // An unset shell variable must not point --delete at the whole bucket.
  if (typed === "") throw new UsageError('<dstPath> is empty. Write "/" for the bucket\'s root.');
  const url = splitGsUrl(typed);
  if (!url && /^[a-z]\w+:\//i.test(typed)) {
    throw new UsageError(
      `"${typed}" is not in Cloud Storage. Write gs://bucket/path, or a plain path.`,
    );
  }
  if (!url && !bucketFlag) {
    throw new UsageError("Name the bucket with --bucket, or write gs://bucket/path.");
  }
  const bucket = bucketName(url?.bucket ?? bucketFlag);
  if (bucketFlag && bucketName(bucketFlag) !== bucket) {
    throw new UsageError(`--bucket names "${bucketFlag}", but the URL "${bucket}". Keep one.`);
  }
  const parts = (url?.name ?? typed).split(Deno.build.os === "windows" ? /[/\\]/ : "/");
  if (parts.includes("..")) {
    throw new UsageError(`A bucket has no "..". Write "${typed}" without it.`);
  }
  const isName = (part: string | undefined): boolean => part !== "" && part !== ".";
  return { bucket, path: parts.filter(isName).join("/"), isFolder: !isName(parts.at(-1)) };
}

/** Lists what goes where. It reads the folders, and no file's content. */
export function planUpload(
  source: string,
  destination: Destination,
  excludes: string[],
): UploadPlan {
  const info = tryTo("upload", source, () => Deno.statSync(source));
  const prefix = destination.path && `${destination.path}/`;
  const plan: UploadPlan = { files: [], skipped: [], failed: [], spares: () => true };

  function add(path: string, name: string): void {
    try {
      const reason = objectNameFault(name);
      if (reason) plan.failed.push({ path, reason });
      else plan.files.push({ path, name, size: Deno.statSync(path).size });
    } catch (error) {
      plan.failed.push({ path, reason: explain(error) });
    }
  }

  const isExcluded = excluder(excludes);
  if (info.isFile) {
    if (isExcluded(basename(source))) {
      plan.skipped.push({ path: source, reason: "it is excluded." });
    } else add(source, destination.isFolder ? prefix + basename(source) : destination.path);
    return plan;
  }
  if (!info.isDirectory) {
    throw new Failure(`Cannot upload "${source}": name a regular file or a folder.`);
  }

  const passedOver = new Set<string>();
  for (const entry of walk(source, { skip: (_name, relative) => isExcluded(relative) })) {
    const { kind, path, relative } = entry;
    if (kind === "file") add(path, prefix + relative);
    else if (kind === "unreadable") plan.failed.push({ path, reason: entry.reason });
    else if (kind !== "folder") {
      plan.skipped.push({ path, reason: `it is a ${kind}.` });
      passedOver.add(relative);
    }
  }
  const spares = (name: string): boolean => {
    const parts = name.slice(prefix.length).split("/");
    const upwards = parts.map((_, depth) => parts.slice(0, depth + 1).join("/"));
    // A name that ends in a slash is a folder made in the console.
    return name.endsWith("/") || upwards.some((path) => passedOver.has(path) || isExcluded(path));
  };
  return { ...plan, prefix, spares };
}

/** Globs work as in .gitignore: only one with a slash before its end is tied to the source's top. */
function excluder(patterns: string[]): (relative: string) => boolean {
  // The list syntax has split `*.{pem,env}` at its comma.
  const whole = patterns.reduce<string[]>((joined, piece) => {
    const isOpen = /\{[^}]*$/.test(joined.at(-1) ?? "");
    return isOpen ? joined.with(-1, `${joined.at(-1)},${piece}`) : [...joined, piece];
  }, []);
  const globs = whole.map((pattern) => {
    const glob = pattern.replace(/\/+$/, "");
    return glob.includes("/") ? glob.replace(/^\.?\/+/, "") : `**/${glob}`;
  });
  if (globs.length === 0) return () => false;
  const matches = picomatch(globs, { dot: true, nonegate: true, windows: false });
  return (relative) => relative !== "" && matches(relative);
}
