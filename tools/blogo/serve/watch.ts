import { relative, sep } from "node:path";
import { realLocation } from "../../../characters/linus/mod.ts";
import { INPUT_FOLDERS, isLeftover } from "../source/mod.ts";

/** An editor's save is often several steps: write, rename, change the mode. */
const SETTLE_MS = 60;

/** Calls `rebuild` now, and after each change to what the blog reads, never twice at once. */
export async function watchSource(folder: string, rebuild: () => Promise<void>): Promise<void> {
  const root = realLocation(folder);
  const matters = (path: string): boolean => {
    const names = relative(root, path).split(sep);
    return [...INPUT_FOLDERS, "config.json"].includes(names[0]!) && !names.some(isLeftover);
  };

  // Watching starts first, so that a save during the first build is not missed.
  using events = Deno.watchFs(root);
  let builds = rebuild();
  let timer: ReturnType<typeof setTimeout> | undefined;
  for await (const { kind, paths } of events) {
    if (kind === "access" || !paths.some(matters)) continue;
    clearTimeout(timer);
    timer = setTimeout(() => builds = builds.then(rebuild), SETTLE_MS);
  }
}
