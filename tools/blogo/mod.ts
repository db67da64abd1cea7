import { UsageError } from "../../characters/cassandra.ts";
import { Command, type Input } from "../../characters/donna/mod.ts";

const SOURCE_VARIABLE = "BLOGO_SOURCE_DIRECTORY";
const TARGET_VARIABLE = "BLOGO_TARGET_DIRECTORY";

function folderFrom(input: Input<never>, name: string, variable: string): string {
  const folder = input.nextArg() ?? Deno.env.get(variable);
  if (!folder) throw new UsageError(`<${name}> is missing. Pass it, or set ${variable}.`);
  return folder;
}

export const blogo = new Command("blogo", "Compile a Markdown blog")
  .expectArg("srcDir", `The blog's source, or else $${SOURCE_VARIABLE}`, { optional: true })
  .expectArg("dstDir", `Where the site goes, or else $${TARGET_VARIABLE}`, { optional: true })
  .expectFlag("l", "local", "Write relative links, which work from file://")
  .example("ro blogo my-blog public")
  .action(async (input) => {
    const source = folderFrom(input, "srcDir", SOURCE_VARIABLE);
    const target = folderFrom(input, "dstDir", TARGET_VARIABLE);
    const { build } = await import("./commands/build.ts");
    build(source, target, { local: input.hasFlag("local") });
  });
