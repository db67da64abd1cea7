import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** Whether anything is at `path`, even a dangling link. */
export function exists(path: string): boolean {
  try {
    Deno.lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

/** Whether `path` is a folder, or a link to one. */
export function isFolder(path: string): boolean {
  try {
    return Deno.statSync(path).isDirectory;
  } catch {
    return false;
  }
}

/** The absolute path with links resolved, for a path whose last parts may not exist yet. */
export function realLocation(path: string): string {
  const absolute = resolve(path);
  try {
    return Deno.realPathSync(absolute);
  } catch {
    const parent = dirname(absolute);
    return parent === absolute ? absolute : join(realLocation(parent), basename(absolute));
  }
}

/** Whether `path` is `folder` or lies inside it, once links are resolved. */
export function contains(folder: string, path: string): boolean {
  const route = relative(realLocation(folder), realLocation(path));
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** Whether `path` names an open stream, as /dev/stdin and a shell's <(…) do. Read those only once. */
export function isDescriptor(path: string): boolean {
  return /^\/(?:dev\/stdin|(?:dev|proc\/self)\/fd\/\d+)$/.test(path);
}
