import { Buffer } from "node:buffer";
import { dirname, join } from "node:path";
import {
  BadInput,
  errorCode,
  explain,
  type Problem,
  tryTo,
} from "../../../characters/cassandra.ts";
import { count } from "../../../characters/effie/mod.ts";
import {
  contains,
  copyAtomic,
  exists,
  isTemporaryName,
  walk,
  writeAtomic,
} from "../../../characters/linus/mod.ts";
import { Logger, warn } from "../../../characters/weems.ts";
import { digest } from "../cache/mod.ts";
import type { SiteFile, SiteFiles } from "../site/mod.ts";
import { readManifest, writeManifest } from "./manifest.ts";

const log = new Logger("blogo");

const CHUNK_SIZE = 1024 * 1024;

export interface Tally {
  written: number;
  unchanged: number;
  removed: number;
}

/**
 * Writes what changed and deletes what is stale. New files enter the manifest before they exist,
 * so whenever a build is killed, the next one knows all that it may have left.
 */
export function writeSite(files: SiteFiles, target: string): Tally {
  const before = readManifest(target);
  const owned = new Set(before.files);
  const added = [...files.keys()].filter((path) => !owned.has(path));
  const isNewTarget = !exists(target);
  const stale = before.files.filter((path) => !files.has(path));
  checkObstacles(files, target, isNewTarget ? [] : added, new Set(stale));

  let begun = false;
  const begin = (): void => {
    if (!begun) writeManifest(target, { complete: false, files: [...owned, ...added] });
    begun = true;
  };
  if (!before.complete && !isNewTarget) removeDrafts(target);
  if (!before.complete || added.length + stale.length > 0) begin();
  // Deleting comes first: where case does not count, a stale name may be a new file's too.
  const removed = stale.filter((path) => removeStale(target, path)).length;

  let written = 0;
  const replaced: string[] = [];
  for (const [path, file] of files) {
    const destination = join(target, path);
    if (!isNewTarget && isUpToDate(destination, file)) continue;
    if (!isNewTarget && !owned.has(path) && exists(destination)) replaced.push(destination);
    begin();
    if ("bytes" in file) writeAtomic(destination, file.bytes());
    else copyAtomic(file.copyOf, destination);
    log.info(`Wrote ${destination}.`);
    written++;
  }
  if (replaced.length > 0) {
    const strangers = count(replaced.length, "file");
    warn(
      `Replaced ${strangers} that blogo had not written, such as ${replaced[0]}.`,
    );
  }
  if (begun) writeManifest(target, { complete: true, files: [...files.keys()] });
  return { written, unchanged: files.size - written, removed };
}

/** Finds what would stop the build halfway, while the target is still untouched. */
function checkObstacles(
  files: SiteFiles,
  target: string,
  added: string[],
  stale: Set<string>,
): void {
  const problems: Problem[] = [];
  for (const file of files.values()) {
    try {
      if ("copyOf" in file) Deno.openSync(file.copyOf).close();
    } catch (error) {
      problems.push({ file: file.origin, message: `Cannot read this file: ${explain(error)}` });
    }
  }
  for (const path of added) {
    const file = join(target, path);
    try {
      const inTheWay = Deno.lstatSync(file).isDirectory &&
        walk(file).some((entry) =>
          entry.kind !== "folder" && !stale.has(`${path}/${entry.relative}`)
        );
      if (inTheWay) {
        problems.push({ file, message: "The site needs a file here. Move this folder." });
      }
    } catch (error) {
      const clearsItself = errorCode(error) === "ENOENT" ||
        [...stale].some((old) => path.startsWith(`${old}/`));
      if (!clearsItself) problems.push({ file, message: `Cannot write this: ${explain(error)}` });
    }
  }
  if (problems.length > 0) throw new BadInput(problems);
}

function removeDrafts(target: string): void {
  for (const { kind, path, relative } of walk(target, { skip: (name) => name === ".git" })) {
    if (kind !== "file" || !isTemporaryName(relative.split("/").at(-1)!)) continue;
    tryTo("remove", path, () => Deno.removeSync(path));
  }
}

function removeStale(target: string, path: string): boolean {
  const file = join(target, path);
  // A link on the way could lead anywhere.
  if (!exists(file) || !contains(target, dirname(file))) return false;
  if (Deno.lstatSync(file).isDirectory) return false;
  tryTo("remove", file, () => Deno.removeSync(file));
  log.info(`Removed ${file}.`);
  for (let folder = dirname(path); folder !== "."; folder = dirname(folder)) {
    const emptied = join(target, folder);
    if (Deno.lstatSync(emptied).isSymlink || !walk(emptied).next().done) break;
    tryTo("remove", emptied, () => Deno.removeSync(emptied));
  }
  return true;
}

function isUpToDate(destination: string, file: SiteFile): boolean {
  try {
    if ("bytes" in file) {
      const present = Deno.readFileSync(destination);
      return file.digest
        ? digest(present) === file.digest
        : Buffer.compare(present, file.bytes()) === 0;
    }
    using copy = Deno.openSync(destination);
    using original = Deno.openSync(file.copyOf);
    return areAlike(original, copy);
  } catch {
    return false;
  }
}

/** Compares piece by piece, because a resource may be a video. */
function areAlike(a: Deno.FsFile, b: Deno.FsFile): boolean {
  const [{ size, mode }, other] = [a.statSync(), b.statSync()];
  // A copy takes its original's mode, which decides whether a web server may read it.
  if (size !== other.size || mode !== other.mode) return false;
  const [left, right] = [0, 1].map(() => new Uint8Array(Math.min(size + 1, CHUNK_SIZE)));
  for (;;) {
    const length = a.readSync(left!);
    if (length !== b.readSync(right!) || Buffer.compare(left!, right!) !== 0) return false;
    if (length === null) return true;
  }
}
