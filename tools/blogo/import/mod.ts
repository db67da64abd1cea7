/** Moves a Hugo, Jekyll or Zola site to blogo: read the old site, plan the new blog, write it. */
import type { Problem } from "../../../characters/cassandra.ts";
import { readHugo } from "./hugo/mod.ts";
import { readJekyll } from "./jekyll/mod.ts";
import { type OldSite, SiteFiles } from "./old/mod.ts";
import type { Found } from "./recognise.ts";
import { readZola } from "./zola/mod.ts";

export { type ImportPlan, planImport } from "./plan/mod.ts";
export { findSite } from "./recognise.ts";
export { checkTarget, writeBlog } from "./write.ts";

const READERS = { Hugo: readHugo, Jekyll: readJekyll, Zola: readZola };

/** Links are followed within `boundary`. `notes` tell what is not carried over, and grow while the site is planned. */
export function readOldSite(
  { root, generator }: Found,
  boundary: string,
): { site: OldSite; notes: Problem[] } {
  const files = new SiteFiles(root, boundary);
  return { site: READERS[generator](files), notes: files.notes };
}
