/** `deno run -A tests/compat/record.ts <checkout>`: has a release write the fixtures. */
import { note } from "../../characters/effie/mod.ts";
import { ROOT, run } from "../../scripts/support.ts";
import { recordBlog } from "./cases/blog.ts";
import { recordCommands } from "./cases/commands.ts";
import { recordDeclarations } from "./cases/declarations.ts";
import { recordExports } from "./cases/exports.ts";
import { recordMemory } from "./cases/memory.ts";
import { recordSite } from "./cases/site.ts";
import { recordTemplates } from "./cases/templates.ts";
import { fixturePath } from "./fixture.ts";
import { Release } from "./release.ts";

const RECORDERS = {
  blog: recordBlog,
  commands: recordCommands,
  declarations: recordDeclarations,
  exports: recordExports,
  memory: recordMemory,
  site: recordSite,
  templates: recordTemplates,
};

if (Deno.args.length !== 1) {
  note("Usage: deno run -A tests/compat/record.ts <checkout of the release>");
  Deno.exit(2);
}

const release = new Release(Deno.args[0]);
const recorded = new Map();
for (const [name, record] of Object.entries(RECORDERS)) {
  note(`Recording ${name}.`);
  recorded.set(fixturePath(name), JSON.stringify(await record(release)));
}
for (const [path, text] of recorded) Deno.writeTextFileSync(path, text);
await run(Deno.execPath(), ["fmt", "--quiet", ...recorded.keys()], { cwd: ROOT });
