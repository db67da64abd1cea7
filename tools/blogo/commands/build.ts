import { count, print, withProgress } from "../../../characters/effie/mod.ts";
import { checkTarget, writeSite } from "../output/mod.ts";
import { compileSite, type Settings } from "../site/mod.ts";

export async function build(source: string, target: string, settings: Settings): Promise<void> {
  checkTarget(source, target);
  const { blog, files } = await withProgress(
    () => "Rendering",
    () => compileSite(source, settings),
  );
  const { written, unchanged, removed } = writeSite(files, target);
  print(
    `Built ${count(blog.posts.length, "post")} into ${target}: ` +
      `${count(written, "file")} written, ${unchanged} unchanged, ${removed} removed.`,
  );
}
