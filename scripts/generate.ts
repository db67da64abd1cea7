/** `deno task generate`: rewrites the files that follow from others. With --check, only compares. */
import { createHash } from "node:crypto";
import { join } from "node:path";
import hljs from "highlight.js";
import { note } from "../characters/effie/mod.ts";
import { exists, walk } from "../characters/linus/mod.ts";
import { commandReference } from "./reference.ts";
import { ROOT } from "./support.ts";

const RENDER = "tools/blogo/render";

/** Each language's file, and the other names that lead to it. */
function languages(): object {
  const files = hljs.listLanguages().sort();
  return Object.fromEntries(files.map((file) => {
    const language = hljs.getLanguage(file);
    const aliases = new Set(language?.aliases?.map((alias) => alias.toLowerCase()));
    return [file, [...aliases].filter((alias) => hljs.getLanguage(alias) === language).join(" ")];
  }));
}

/** Changes with blogo and its libraries, so that no build meets an older one's cache. */
function revision(): object {
  const hash = createHash("sha256");
  for (
    const { kind, path } of walk(join(ROOT, "tools/blogo"), {
      skip: (name) => name === "revision.json",
    })
  ) {
    if (kind === "file") hash.update(Deno.readFileSync(path));
  }
  const lock = Deno.readTextFileSync(join(ROOT, "deno.lock"));
  hash.update(
    String(lock.match(/"(?:marked|highlight\.js|temml|github-slugger|handlebars|colord)@[^"]+"/g)),
  );
  return { blogo: hash.digest("hex").slice(0, 16) };
}

const asJson = (make: () => object) => (): string => `${JSON.stringify(make(), null, 2)}\n`;

const GENERATED: Record<string, () => string> = {
  [`${RENDER}/markdown/languages.json`]: asJson(languages),
  [`${RENDER}/cache/revision.json`]: asJson(revision),
  "docs/commands.md": commandReference,
};

for (const [name, make] of Object.entries(GENERATED)) {
  const [path, text] = [join(ROOT, name), make()];
  if (!Deno.args.includes("--check")) Deno.writeTextFileSync(path, text);
  else if (!exists(path) || Deno.readTextFileSync(path) !== text) {
    note(`${name} is stale. Run "deno task generate".`);
    Deno.exitCode = 1;
  }
}
