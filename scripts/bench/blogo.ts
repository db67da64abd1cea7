import { join } from "node:path";
import { count } from "../../characters/effie/mod.ts";
import { exists, writeAtomic } from "../../characters/linus/mod.ts";
import { findProgram } from "../services.ts";
import { ROOT, run } from "../support.ts";
import { type Bench, type Figure, measure, race, report } from "./measure.ts";
import { makePosts } from "./posts.ts";
import { blogoSite, eleventySite, hugoSite } from "./sites.ts";

const MODULES = join(ROOT, "dist/tools/node_modules");

export async function benchBlogo(bench: Bench): Promise<void> {
  for (const amount of [600, 6000]) {
    const folder = join(bench.scratch, `blog-${amount}`);
    const posts = await makePosts(amount, bench.blog);
    const sources = {
      ro: blogoSite(posts),
      hugo: hugoSite(posts),
      eleventy: eleventySite(posts, MODULES),
    };
    for (const [name, files] of Object.entries(sources)) {
      for (const [path, text] of Object.entries(files)) writeAtomic(join(folder, name, path), text);
    }

    const [site, cache] = [join(folder, "site"), join(folder, "cache")];
    const build = async (
      source: string,
      command: string[],
      fromNothing = true,
    ): Promise<Figure> => {
      for (const path of fromNothing ? [site, cache].filter(exists) : []) {
        Deno.removeSync(path, { recursive: true });
      }
      // Otherwise each run would pay for writing out the one before.
      await run("sync", []);
      return await measure(bench, { command, cwd: join(folder, source), env: { RO_DIR: cache } });
    };
    const blogo = [bench.ro, "blogo", ".", site];
    const figures = await race(amount < 1000 ? bench.runs * 3 : bench.runs, {
      "ro, no cache": () => build("ro", blogo),
      "ro, one post edited": () => {
        Deno.writeTextFileSync(join(folder, "ro/posts/post-7.md"), "\nOne more line.\n", {
          append: true,
        });
        return build("ro", blogo, false);
      },
      "hugo": () => build("hugo", [findProgram("hugo"), "--quiet", "--destination", site]),
      "eleventy": () =>
        build("eleventy", [join(MODULES, ".bin/eleventy"), "--quiet", `--output=${site}`]),
    });
    report(`Build ${count(amount, "post")}`, figures, "hugo");
  }
}
