import type { Problem } from "../../../characters/cassandra.ts";

/** A file of the site. `origin` is the source file behind it, or a description. */
export type SiteFile = { origin: string } & ({ bytes: Uint8Array } | { copyOf: string });

/** By path in the site, with `/`. */
export type SiteFiles = ReadonlyMap<string, SiteFile>;

export const MANIFEST_PATH = ".blogo-manifest.json";

const encoder = new TextEncoder();

/** Gathers a site's files, and reports two sources that want one URL. */
export class FilePlan {
  readonly files = new Map<string, SiteFile>();
  /** Lower-cased, because on macOS and Windows names that differ in case are one file. */
  readonly #claims = new Map<string, { path: string; origin: string }>();

  constructor(readonly problems: Problem[]) {
    this.#claims.set(MANIFEST_PATH, { path: MANIFEST_PATH, origin: "blogo's own manifest" });
  }

  addText(path: string, origin: string, text: string): void {
    this.#add(path, { origin, bytes: encoder.encode(text) });
  }

  addCopy(path: string, file: string): void {
    this.#add(path, { origin: file, copyOf: file });
  }

  #add(path: string, file: SiteFile): void {
    const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
    const rival = [path, `${path}/`, ...folders]
      .map((name) => this.#claims.get(name.toLowerCase()))
      .find(Boolean);
    // Resources that differ only in case can only come from a system that keeps them apart.
    const rivalFile = this.files.get(rival?.path ?? "");
    if (rival && !("copyOf" in file && rivalFile && "copyOf" in rivalFile)) {
      const message = `This file and ${rival.origin} both need "${path}" in the site. Rename one.`;
      this.problems.push({ file: file.origin, line: 1, message });
      return;
    }
    for (const name of [path, ...folders.map((folder) => `${folder}/`)]) {
      this.#claims.set(name.toLowerCase(), { path, origin: file.origin });
    }
    this.files.set(path, file);
  }
}
