import assert from "node:assert/strict";
import { join } from "node:path";
import { copyTree } from "../../characters/linus/mod.ts";
import { serviceAccountKey } from "./google/key.ts";
import { RO, ROOT } from "./ro.ts";
import { installSpark } from "./spark.ts";

/** The commands in a page's `sh` and `console` blocks that run Ro or set its variables. */
export function commandsIn(page) {
  const blocks = Deno.readTextFileSync(join(ROOT, page)).matchAll(
    /^```(sh|console)\n([^]*?)^```/gm,
  );
  return [...blocks].flatMap(([, kind, text]) => {
    const joined = text.replace(/\\\n\s*/g, "");
    if (kind === "sh") return joined.split("\n").map((line) => ({ line }));
    return joined.split(/^\$ /m).slice(1).map((part) => ({
      line: part.split("\n")[0],
      output: part.slice(part.indexOf("\n") + 1),
    }));
  }).filter(({ line }) => /^export |(?:^|\| |<\()ro /.test(line));
}

/** Lays out what the manual takes for granted. */
export function furnish(box, google) {
  for (const folder of ["blog", "workflows", "pubsub"]) {
    copyTree(join(ROOT, "examples", folder), box.path(`examples/${folder}`));
  }
  box.write({
    "key.json": serviceAccountKey("my"),
    "old-site/hugo.toml": 'baseURL = "https://example.com"\ntitle = "Notes"\n',
    "old-site/content/posts/rome.md":
      '---\ntitle: Rome\ndate: 2021-03-07\n---\n{{< gallery "forum" >}}\n',
    "clean.py": "",
    "examples.jar": "",
    "dist/bigquery-connector-hadoop3-1.2.0-shaded.jar": "",
    "data/a.csv": "a",
    "examples/trending-hashtags/target/trending-hashtags.jar": "",
    "examples/bigquery-wordcount/target/bigquery-wordcount.jar": "",
  });
  installSpark(box);
  google.storage.buckets.push("my-bucket", "my-site");
  google.inject(
    /:runQuery/,
    { status: 200, body: { batch: { moreResults: "NO_MORE_RESULTS" } } },
    Infinity,
  );
}

/** Runs the commands in bash, in order. Each must succeed, and print what the page shows. */
export async function runCommands(box, commands) {
  // `deno` only ever stands before a pipe here, as the tweet generator.
  let setUp =
    `ro() { "\${RO[@]}" "$@"; }; deno() { echo '{"data": "#a"}'; }; RO=("$@"); set -o pipefail`;
  for (const { line, output } of commands) {
    if (line.startsWith("export ")) setUp += `\n${line}`;
    else {
      const { code, stdout } = await box.spawn([
        "bash",
        "-c",
        `${setUp}\nexec 2>&1\n${line}`,
        "-",
        ...RO,
      ]).done;
      assert.equal(
        code,
        /^Usage: /m.test(output) ? 2 : /^error: /m.test(output) ? 1 : 0,
        `${line}\n${stdout}`,
      );
      if (output !== undefined) assert.equal(stdout, output, line);
    }
  }
}
