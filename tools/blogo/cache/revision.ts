import { createHash } from "node:crypto";
import { join } from "node:path";
import { exists, walk } from "../../../characters/linus/mod.ts";

const ROOT = join(import.meta.dirname!, "../../..");
/** All that decides what a build makes. The lock file stands for the libraries. */
const CODE = ["tools/blogo", "characters", "deno.json", "deno.lock"];

/** Where a compiled Ro, which has no lock file, finds the revision of the source that it came from. */
export const REVISION_FILE = "revision.txt";

/** Changes with blogo's code, so that no build meets another renderer's cache. */
export function revision(): string {
  const stamp = join(ROOT, REVISION_FILE);
  if (exists(stamp)) return Deno.readTextFileSync(stamp);
  const hash = createHash("sha256");
  for (const start of CODE.map((name) => join(ROOT, name)).filter(exists)) {
    const files = Deno.statSync(start).isFile
      ? [start]
      : walk(start).filter(({ kind }) => kind === "file").map(({ path }) => path);
    for (const file of files) {
      hash.update(`${file.slice(ROOT.length)}\0`).update(Deno.readFileSync(file));
    }
  }
  return hash.digest("hex");
}
