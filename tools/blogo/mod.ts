import { nearest, UsageError } from "../../characters/cassandra.ts";
import { Command, type Input } from "../../characters/donna/mod.ts";
import { exists } from "../../characters/linus/mod.ts";

const SOURCE_VARIABLE = "BLOGO_SOURCE_DIRECTORY";
const TARGET_VARIABLE = "BLOGO_TARGET_DIRECTORY";

function withSource(command: Command): Command {
  const description = `The blog's source, or else $${SOURCE_VARIABLE} or this folder`;
  return command.expectArg("srcDir", description, { optional: true });
}

function sourceOf(input: Input<never>): string {
  return input.nextArg() ?? (Deno.env.get(SOURCE_VARIABLE) || ".");
}

function requiredFolder(input: Input<never>, name: string, variable: string): string {
  const folder = input.nextArg() ?? Deno.env.get(variable);
  if (!folder) throw new UsageError(`<${name}> is missing. Pass it, or set ${variable}.`);
  return folder;
}

const init = new Command("init", "Start a blog")
  .expectArg("dir", "Its folder. Files that exist are kept")
  .expectFlag("", "templates", "Also copy the theme out, for editing")
  .example("ro blogo init my-blog")
  .action(async (input) => {
    (await import("./commands/create.ts")).init(input.requiredArg(), input.hasFlag("templates"));
  });

const newPost = new Command("new", "Add the next post, dated today")
  .expectArg("title", "Its title")
  .with(withSource)
  .expectFlag("", "draft", "Flag it as a Draft")
  .example('ro blogo new "Tuning Spark" my-blog')
  .action(async (input) => {
    (await import("./commands/create.ts")).newPost(
      input.requiredArg(),
      sourceOf(input),
      input.hasFlag("draft"),
    );
  });

const serve = new Command("serve", "Preview a blog and its drafts, with live reload")
  .with(withSource)
  .expectIntOption("p", "port", "The port on 127.0.0.1; 0 picks a free one", 4000, {
    min: 0,
    max: 65535,
  })
  .example("ro blogo serve my-blog")
  .action(async (input) => {
    await (await import("./commands/serve.ts")).serve(
      sourceOf(input),
      input.getIntOption("port").value,
    );
  });

const check = new Command("check", "Find broken links, anchors and images")
  .with(withSource)
  .expectFlag("d", "drafts", "Include posts flagged Draft")
  .example("ro blogo check my-blog")
  .action(async (input) => {
    await (await import("./commands/check.ts")).check(sourceOf(input), input.hasFlag("drafts"));
  });

const subcommands = [init, newPost, serve, check];

/** A first argument that is no folder may have been meant as a command. */
function refuseCommandLike(word: string): void {
  const meant = nearest(word, subcommands.map(({ declaration }) => declaration.name));
  if (meant === word) {
    throw new UsageError(
      `"${word}" does not take the parameters before it. See "ro blogo ${word} --help".`,
    );
  }
  if (meant) {
    throw new UsageError(`"${word}" is neither a folder nor a command. Did you mean "${meant}"?`);
  }
  if (word === "build" || word === "help") {
    throw new UsageError(`There is no command "${word}". To build, name just the two folders.`);
  }
}

export const blogo = new Command("blogo", "Compile a Markdown blog")
  .details("Reach a source folder that is named like a command as ./new.")
  .expectArg("srcDir", `The blog's source, or else $${SOURCE_VARIABLE}`, { optional: true })
  .expectArg("dstDir", `Where the site goes, or else $${TARGET_VARIABLE}`, { optional: true })
  .expectFlag("l", "local", "Write relative links, which work from file://")
  .expectFlag("d", "drafts", "Include posts flagged Draft")
  .expectFlag("", "no-cache", "Neither read nor write the render cache")
  .example("ro blogo my-blog public")
  .subcommands(...subcommands)
  .action(async (input) => {
    const source = requiredFolder(input, "srcDir", SOURCE_VARIABLE);
    if (!exists(source)) refuseCommandLike(source);
    const target = requiredFolder(input, "dstDir", TARGET_VARIABLE);
    await (await import("./commands/build.ts")).build(source, target, {
      links: input.hasFlag("local") ? "relative" : "absolute",
      drafts: input.hasFlag("drafts"),
      cache: !input.hasFlag("no-cache"),
    });
  });
