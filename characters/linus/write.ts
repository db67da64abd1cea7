import { dirname, join } from "node:path";
import { errorCode, tryTo } from "../cassandra.ts";

const encoder = new TextEncoder();
const processTag = Math.random().toString(36).slice(2);

/** Whether `name` is a temporary file that a killed atomic write left behind. */
export function isTemporaryName(name: string): boolean {
  return /^\.ro-[0-9a-z]+\.tmp$/.test(name);
}

/** Replaces `path` in one step, so a reader sees the old file or the new. Creates its folder. */
export function writeAtomic(path: string, data: string | Uint8Array, mode?: number): void {
  const bytes = typeof data === "string" ? encoder.encode(data) : data;
  tryTo("write", path, () => replace(path, (draft) => Deno.writeFileSync(draft, bytes, { mode })));
}

/** Copies a file with the guarantee of {@link writeAtomic}. */
export function copyAtomic(source: string, path: string): void {
  tryTo(`copy "${source}" to`, path, () => {
    replace(path, (draft) => Deno.copyFileSync(source, draft));
  });
}

function replace(path: string, fill: (draft: string) => void): void {
  const draft = join(dirname(path), `.ro-${processTag}.tmp`);
  try {
    try {
      fill(draft);
    } catch (error) {
      if (errorCode(error) !== "ENOENT") throw error;
      Deno.mkdirSync(dirname(path), { recursive: true });
      fill(draft);
    }
    Deno.renameSync(draft, path);
  } catch (error) {
    try {
      Deno.removeSync(draft);
    } catch {
      // It was never created.
    }
    throw error;
  }
}
