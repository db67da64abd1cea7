import { join } from "node:path";
import { errorCode, explain, Failure, tryTo } from "../cassandra.ts";
import { contains, exists } from "./paths.ts";
import { copyAtomic } from "./write.ts";

/** Something that {@link walk} met. `relative` is below the root, with `/` on every system. */
export type Entry =
  & { path: string; relative: string }
  & (
    | { kind: "file" | "folder" | "link to a folder" | "dangling link" | "special file" }
    | { kind: "unreadable"; reason: string }
  );

export interface WalkOptions {
  /** Leaves out an entry, and all that is below it. */
  skip?: (name: string, relative: string) => boolean;
  /** Enters links to folders, except those that lead back to a folder being walked. */
  followLinks?: boolean;
}

/** Yields all that is below `root`, in name order. A link to a file counts as the file. */
export function walk(root: string, options: WalkOptions = {}): Generator<Entry> {
  return walkFolder([root], "", options);
}

function* walkFolder(trail: string[], below: string, options: WalkOptions): Generator<Entry> {
  const folder = trail.at(-1)!;
  let children: Deno.DirEntry[];
  try {
    children = [...Deno.readDirSync(folder)].sort((a, b) => a.name < b.name ? -1 : 1);
  } catch (error) {
    yield { kind: "unreadable", path: folder, relative: below, reason: explain(error) };
    return;
  }
  for (const child of children) {
    const relative = below ? `${below}/${child.name}` : child.name;
    if (options.skip?.(child.name, relative)) continue;
    const place = { path: join(folder, child.name), relative };
    if (child.name.includes("\ufffd") && !exists(place.path)) {
      yield { kind: "unreadable", ...place, reason: "its name is not UTF-8. Rename it." };
      continue;
    }
    let target: Pick<Deno.FileInfo, "isFile" | "isDirectory">;
    try {
      target = child.isSymlink ? Deno.statSync(place.path) : child;
    } catch (error) {
      yield ["ENOENT", "ELOOP", "ENOTDIR"].includes(errorCode(error) ?? "")
        ? { kind: "dangling link", ...place }
        : { kind: "unreadable", ...place, reason: explain(error) };
      continue;
    }
    if (!target.isDirectory) {
      yield { kind: target.isFile ? "file" : "special file", ...place };
    } else if (
      child.isSymlink && (!options.followLinks || trail.some((up) => contains(place.path, up)))
    ) {
      yield { kind: "link to a folder", ...place };
    } else {
      yield { kind: "folder", ...place };
      yield* walkFolder([...trail, place.path], relative, options);
    }
  }
}

/** Copies the contents of `source` into `target`, following links. Fails on what it cannot copy. */
export function copyTree(source: string, target: string): void {
  if (contains(source, target)) {
    throw new Failure(`Cannot copy "${source}" into itself. Choose a target outside it.`);
  }
  const createFolder = (path: string): void =>
    tryTo("create", path, () => Deno.mkdirSync(path, { recursive: true }));
  createFolder(target);
  for (const entry of walk(source, { followLinks: true })) {
    const copy = join(target, entry.relative);
    if (entry.kind === "file") copyAtomic(entry.path, copy);
    else if (entry.kind === "folder") createFolder(copy);
    else {
      const why = entry.kind === "unreadable" ? entry.reason : `it is a ${entry.kind}. Remove it.`;
      throw new Failure(`Cannot copy "${entry.path}": ${why}`);
    }
  }
}
