import { basename, dirname, join } from "node:path";
import { errorCode, tryTo } from "../../../characters/cassandra.ts";
import { exists, isFolder, isTemporaryName, walk } from "../../../characters/linus/mod.ts";

/** Lies in the target for as long as drafts may, so that the next build clears up after a killed one. */
const MARKER = ".ro-drafts.tmp";

/**
 * New files and folders, written under hidden names while the site is still as it was. Each lies in
 * the folder that must take it, so a full disk or an unwritable folder is found before any change.
 */
export class Staging {
  /** From a file or folder that is to be, to its draft beside it. */
  readonly #drafts = new Map<string, string>();
  /** Where the files of a folder are written: into itself if it exists, or else inside a draft. */
  readonly #folders = new Map<string, string>();
  #named = 0;

  constructor(readonly target: string) {}

  /** Removes what a killed build has left. */
  clearUp(isSure: boolean): void {
    if (!isSure && !exists(join(this.target, MARKER))) return;
    const entries = walk(this.target, { skip: (name) => name === ".git" });
    for (const { path } of [...entries.filter(({ path }) => isTemporaryName(basename(path)))]) {
      tryTo("remove", path, () => removeIfThere(path));
    }
  }

  /** Has `fill` write the file for `path`, and returns where. */
  stage(path: string, fill: (draft: string) => void): string {
    const destination = join(this.target, path);
    return tryTo("write", destination, () => {
      const draft = this.#placeFor(destination);
      fill(draft);
      return draft;
    });
  }

  /** Makes sure that the file at `path` could be removed. */
  probe(path: string): void {
    const file = join(this.target, path);
    tryTo("remove", file, () => {
      const draft = this.#draftBeside(file);
      Deno.writeFileSync(draft, new Uint8Array());
      Deno.removeSync(draft);
    });
  }

  /** Puts each draft in its place, in one step. */
  publish(): void {
    for (const [destination, draft] of this.#drafts) {
      tryTo("write", destination, () => move(draft, destination));
      this.#drafts.delete(destination);
    }
  }

  /** Removes the drafts that were not published. */
  close(): void {
    if (this.#named === 0) return;
    try {
      for (const draft of [...this.#drafts.values(), join(this.target, MARKER)]) {
        removeIfThere(draft);
      }
    } catch {
      // The marker stays, for the next build.
    }
  }

  #placeFor(destination: string): string {
    const folder = dirname(destination);
    if (!this.#folders.has(folder)) {
      const place = isFolder(folder) ? folder : this.#placeFor(folder);
      if (place !== folder) Deno.mkdirSync(place, { recursive: true });
      this.#folders.set(folder, place);
    }
    const place = this.#folders.get(folder);
    if (place !== folder) return join(place!, basename(destination));
    if (!this.#drafts.has(destination)) {
      this.#drafts.set(destination, this.#draftBeside(destination));
    }
    return this.#drafts.get(destination)!;
  }

  #draftBeside(destination: string): string {
    if (this.#named === 0) Deno.writeFileSync(join(this.target, MARKER), new Uint8Array());
    return join(dirname(destination), `.ro-${this.#named++}.tmp`);
  }
}

function move(draft: string, destination: string): void {
  try {
    Deno.renameSync(draft, destination);
  } catch (error) {
    // Where case does not count, two new folders may be one.
    if (!isFolder(draft) || !isFolder(destination)) throw error;
    for (const { name } of [...Deno.readDirSync(draft)]) {
      move(join(draft, name), join(destination, name));
    }
    Deno.removeSync(draft);
  }
}

function removeIfThere(path: string): void {
  try {
    Deno.removeSync(path, { recursive: true });
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
}
