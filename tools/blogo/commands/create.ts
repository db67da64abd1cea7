/** `init` and `new`, which add files and never replace one. */
import { basename, join, resolve } from "node:path";
import { slug as slugOf } from "github-slugger";
import { Failure, UsageError } from "../../../characters/cassandra.ts";
import { announce, note } from "../../../characters/effie/mod.ts";
import { exists, writeAtomic } from "../../../characters/linus/mod.ts";
import {
  formatDate,
  isHiddenOrLeftover,
  listFiles,
  parseDocName,
  requireBlog,
} from "../source/mod.ts";
import { builtInTemplates, STYLESHEET, themeFile } from "../theme/mod.ts";

const LONGEST_SLUG = 60;

const WELCOME =
  `This post is \`posts/1_welcome.md\`. Its first five lines hold the title, date, tags,
preview and flags. The rest is Markdown.

\`\`\`sh
ro blogo serve            # preview as you write
ro blogo new "A title"    # add a post
ro blogo . public         # build the site
\`\`\`

Before you publish, set \`base_url\` in \`config.json\`, and write the [about page](../about.html).
`;

export function init(folder: string, withTemplates: boolean): void {
  if (!folder) throw new UsageError('<dir> is empty. Write "." for this folder.');
  const files = new Map<string, string>();
  if (!exists(join(folder, "config.json"))) {
    const config = {
      title: basename(resolve(folder)),
      base_url: "https://example.com",
      image_dir: "images",
      num_home_posts: 5,
    };
    files.set("config.json", `${JSON.stringify(config, null, 2)}\n`);
    // Samples could clash with what is already there.
    if (!exists(join(folder, "posts")) && !exists(join(folder, "static"))) {
      files.set(
        "posts/1_welcome.md",
        header("Welcome", today(), "meta:lightblue", "How this blog works.") + WELCOME,
      );
      files.set("static/about.md", `${header("About")}Say who writes here, and about what.\n`);
    }
  }
  if (withTemplates) {
    for (const [name, { text }] of builtInTemplates()) files.set(`templates/${name}.html`, text);
    files.set(`resources/${STYLESHEET}`, themeFile(STYLESHEET));
  }

  const missing = [...files].filter(([name]) => !exists(join(folder, name)));
  if (missing.length === 0) {
    throw new Failure(
      `"${folder}" already holds a blog, and nothing was changed. Choose another folder.`,
    );
  }
  for (const [name, text] of missing) create(join(folder, name), text);
  note('Preview it with "ro blogo serve" in that folder.');
}

export function newPost(typedTitle: string, folder: string, draft: boolean): void {
  const title = typedTitle.replace(/\s+/g, " ").trim();
  if (!title) throw new UsageError("The title is empty. Give the post one.");
  requireBlog(folder);
  const words = [...slugOf(title.normalize())].slice(0, LONGEST_SLUG).join("");
  const slug = words.replace(/-+/g, "-").replace(/^-|-$/g, "") || "post";

  const names = listFiles(join(folder, "posts"), isHiddenOrLeftover, [])
    .flatMap(({ relative }) => parseDocName(relative) ?? []);
  const number = names.reduce((highest, name) => Math.max(highest, name.number), 0) + 1;
  const taken = new Set(names.map((name) => name.slug.toLowerCase()));
  let unique = slug;
  for (let nth = 2; taken.has(unique); nth++) unique = `${slug}-${nth}`;
  create(
    join(folder, "posts", `${number}_${unique}.md`),
    header(title, today(), "", "", draft ? "Draft" : ""),
  );
}

function header(title: string, date = "", tags = "", preview = "", flags = ""): string {
  const lines = [title, date, tags, preview, flags].map((field) => `! ${field}`.trim()).join("\n");
  return `${lines}\n\n`;
}

/** The day on the writer's own calendar. */
function today(): string {
  const now = new Date();
  return formatDate(`${now.getFullYear()}-${now.getMonth() + 1}-${now.getDate()}`);
}

function create(path: string, text: string): void {
  if (exists(path)) {
    throw new Failure(`"${path}" already exists. Move it, and run the command again.`);
  }
  writeAtomic(path, text);
  announce(path);
}
