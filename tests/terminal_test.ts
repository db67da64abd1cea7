import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { allRoutes, helpText } from "../characters/donna/mod.ts";
import { wrapCommand } from "../characters/donna/wrap.ts";
import { formatTable } from "../characters/effie/mod.ts";
import { ro } from "../main.ts";
import { blogWith, post } from "./support/blog.ts";
import { cloudTest } from "./support/google/mod.ts";
import { assertIncludes, Sandbox } from "./support/ro.ts";
import { hasNoTerminal as ignore, onTerminal } from "./support/terminal.ts";

const tooWide = (text, columns) => text.split("\n").filter((line) => line.length > columns);

Deno.test("every command's help fits 80 columns, and a long list comes in groups", () => {
  for (const route of allRoutes(ro.declaration)) {
    assert.deepEqual(tooWide(helpText(route, 80), 80), [], route.title);
    const ungrouped = route.own.filter(({ group }) => !group);
    assert.ok(
      ungrouped.length <= 20,
      `${route.title} has ${ungrouped.length} parameters in one list`,
    );
  }
});

Deno.test("help follows the terminal's width", { ignore }, async () => {
  const { screen } = await onTerminal(new Sandbox(), "help gcp upload", { columns: 60 });
  assertIncludes(screen, "Usage: ro gcp upload", "Signing in:");
  assert.deepEqual(tooWide(screen, 60), []);
});

Deno.test("a wrapped example is the same line to a shell", () => {
  assert.deepEqual(wrapCommand("ro a --filter 'b = \"c d\"' -p e", 24), [
    "ro a \\",
    "  --filter 'b = \"c d\"' \\",
    "  -p e",
  ]);
});

Deno.test("help is found where people look for it", async () => {
  const box = new Sandbox();
  assert.equal((await box.ok("help blogo")).stdout, (await box.ok("blogo --help")).stdout);
  await box.fails(2, "help blgo", /Did you mean "blogo"/);
  assertIncludes((await box.ok("gcp cluster -h")).stdout, "Usage: ro gcp cluster");
  assertIncludes(
    (await box.ok("gcp cluster -h -p demo -b bucket --dry-run")).stdout,
    "n2-highmem-4",
  );
  await box.fails(2, "blogo biuld", /Did you mean to build\? Run just "ro blogo"/);
});

Deno.test("a warning names the user's file, once, unless --quiet", async () => {
  const box = blogWith({ "posts/a.md": post({ flags: "Odd Odd" }) });
  assert.match(
    (await box.ok("blogo src out")).stderr,
    /^warning: src.posts.a\.md:5: The flag "Odd"[^\n]*\n$/,
  );
  assert.equal((await box.ok("blogo src out --quiet")).stderr, "");
});

Deno.test("tables line up with wide and combining characters", () => {
  assert.equal(
    formatTable([["数学", "a"], ["e\u0301", "b"], ["abc", "c"]]),
    "数学  a\ne\u0301     b\nabc   c",
  );
});

Deno.test("a refusal names a legacy code page as its cause", async () => {
  const line = Buffer.from('{"data":"\xc3\xb0\xbb\xbf\xc4\xa3"}', "latin1");
  const box = new Sandbox({ "m.jsonl": line });
  await box.fails(
    1,
    "gcp pubsub simulate --messages m.jsonl",
    /m\.jsonl:1: This is not UTF-8, and looks like GBK/,
  );
});

cloudTest("on a terminal only a clear yes deletes", async (box, google) => {
  for (
    const [keys, isDeleted] of [["\n", false], ["n\n", false], ["yep\n", false], ["\x04", false], [
      "Y\n",
      true,
    ]]
  ) {
    google.dataproc.addCluster("etl");
    const { code, screen } = await onTerminal(box, "gcp cluster delete etl", { keys });
    assert.match(screen, /Really delete cluster etl in [^?]*\w\? \[y\/N\]/);
    assert.deepEqual([code, google.sent(/^DELETE/).length], isDeleted ? [0, 1] : [1, 0], keys);
  }
}, { ignore });

cloudTest("upload asks before it deletes, in a whole sentence", async (box, google) => {
  box.write({ "d/a": "a", "d/b": "b" });
  await box.ok("gcp upload d gs://bucket/d");
  box.remove("d/b");
  const { code, screen } = await onTerminal(box, "gcp upload d gs://bucket/d --delete", {
    keys: "\n",
  });
  assert.match(screen, /Really delete 1 object[^?]*[\w")]\? \[y\/N\]/);
  assert.deepEqual([code, google.sent(/^DELETE/)], [1, []]);
}, { ignore });
