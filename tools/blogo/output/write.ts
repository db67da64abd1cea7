import { basename, join } from "node:path";
import { BadInput, explain, type Problem } from "../../../characters/cassandra.ts";
import { count } from "../../../characters/effie/mod.ts";
import { exists, isTemporaryName, realLocation } from "../../../characters/linus/mod.ts";
import { Logger, warn } from "../../../characters/weems.ts";
import { digest, FileMemo, stampOf, type Store } from "../cache/mod.ts";
import type { Shelf, SiteFiles } from "../site/mod.ts";
import { isCopyOf } from "./copies.ts";
import { type Manifest, readManifest, writeManifest } from "./manifest.ts";
import { checkObstacles } from "./obstacles.ts";
import { Staging } from "./staging.ts";
import { isRemovable, removeStale } from "./stale.ts";

const log = new Logger("blogo");

export interface Tally {
  written: number;
  unchanged: number;
  removed: number;
}

/** A locked target folder. It takes pages as they are made, and shows none before `publish`. */
export class SiteWriter implements Shelf, Disposable {
  readonly #before: Manifest;
  readonly #wasEmpty: boolean;
  readonly #staging: Staging;
  /** What each file holds: a page's digest, or the stamp of the file that it is a copy of. */
  readonly #contents: FileMemo<string>;
  readonly #staged = new Map<string, { draft: string; content: string }>();

  constructor(readonly target: string, store?: Store) {
    this.#before = readManifest(target);
    this.#wasEmpty = [...Deno.readDirSync(target)].length === 0;
    this.#staging = new Staging(target);
    this.#staging.clearUp(!this.#before.complete);
    this.#contents = new FileMemo(store, `target-${digest(realLocation(target))}`);
  }

  has(path: string, wanted: string): boolean {
    if (this.#wasEmpty) return false;
    const file = join(this.target, path);
    const known = this.#contents.get(path, file);
    if (known !== undefined) return known === wanted;
    try {
      const present = digest(Deno.readFileSync(file));
      this.#contents.set(path, present);
      return present === wanted;
    } catch {
      return false;
    }
  }

  put(path: string, digest: string, bytes: Uint8Array): void {
    this.#stage(path, digest, (draft) => Deno.writeFileSync(draft, bytes));
  }

  get(path: string): Uint8Array<ArrayBuffer> {
    return Deno.readFileSync(this.#staged.get(path)?.draft ?? join(this.target, path));
  }

  /**
   * Shows what changed and deletes what is stale. New files enter the manifest before they exist,
   * so whenever a build is killed, the next one knows all that it may have left.
   */
  publish(files: SiteFiles): Tally {
    const { target } = this;
    const owned = new Set(this.#before.files);
    const added = [...files.keys()].filter((path) => !owned.has(path));
    const gone = this.#before.files.filter((path) => !files.has(path));
    this.#stageCopies(files);
    const changed = [...this.#staged.keys()];
    checkObstacles(target, this.#wasEmpty ? [] : changed, new Set(gone));
    const stale = gone.filter((path) => isRemovable(target, path));
    for (const path of stale) this.#staging.probe(path);
    const replaced = changed.filter((path) =>
      !this.#wasEmpty && !owned.has(path) && exists(join(target, path))
    );

    if (!this.#before.complete || added.length + gone.length + changed.length > 0) {
      writeManifest(target, { complete: false, files: [...owned, ...added] });
      // Deleting comes first: where case does not count, a stale name may be a new file's too.
      for (const path of stale) removeStale(target, path);
      this.#staging.publish();
      for (const [path, { draft, content }] of this.#staged) {
        if (isTemporaryName(basename(draft))) {
          this.#contents.wrote(path, join(target, path), content);
        }
        if (log.shows("INFO")) log.info(`Wrote ${join(target, path)}.`);
      }
      writeManifest(target, { complete: true, files: [...files.keys()] });
    }
    this.#contents.save();
    if (replaced.length > 0) {
      const example = join(target, replaced[0]!);
      warn(
        `Replaced ${
          count(replaced.length, "file")
        } that blogo had not written, such as ${example}.`,
      );
    }
    return {
      written: changed.length,
      unchanged: files.size - changed.length,
      removed: stale.length,
    };
  }

  [Symbol.dispose](): void {
    this.#staging.close();
  }

  #stage(path: string, content: string, fill: (draft: string) => void): void {
    const draft = this.#staging.stage(path, fill);
    this.#staged.set(path, { draft, content });
    // A file in a new folder keeps its stamp when that folder is renamed.
    if (!isTemporaryName(basename(draft))) this.#contents.wrote(path, draft, content);
  }

  #stageCopies(files: SiteFiles): void {
    const problems: Problem[] = [];
    for (const [path, file] of files) {
      if (!("copyOf" in file)) continue;
      const [now, stamp, copy] = [Date.now(), stampOf(file.copyOf), join(this.target, path)];
      const original = stamp && stamp.settledAt < now ? stamp.text : "";
      if (this.#contents.get(path, copy) === original && original) continue;
      if (isCopyOf(file.copyOf, copy)) {
        this.#contents.set(path, original);
        continue;
      }
      try {
        Deno.openSync(file.copyOf).close();
      } catch (error) {
        problems.push({ file: file.origin, message: `Cannot read this file: ${explain(error)}` });
        continue;
      }
      this.#stage(path, original, (draft) => Deno.copyFileSync(file.copyOf, draft));
    }
    if (problems.length > 0) throw new BadInput(problems);
  }
}
