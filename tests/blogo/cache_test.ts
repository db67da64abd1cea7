import assert from "node:assert/strict";
import { join } from "node:path";
import { copyAtomic, copyTree, exists } from "../../characters/linus/mod.ts";
import { writeSite } from "../../tools/blogo/output/mod.ts";
import { compileSite } from "../../tools/blogo/site/mod.ts";
import { blogWith, built, CONFIG, post } from "../support/blog.ts";
import { fc, property } from "../support/property.ts";
import { assertIncludes, ROOT } from "../support/ro.ts";

const pick = fc.constantFrom;
const name = pick("posts/1_a.md", "posts/2_b.md", "posts/c.md", "static/d.md");
const body = pick(
  "One.",
  "## Two\n$x$",
  "![]({{image_dir}}/i.png) [a](a.html)",
  "```js\nlet a\n```",
);

const CHANGE = fc.oneof(
  fc.record({
    name,
    text: fc.tuple(
      fc.record({
        title: pick("T", "U"),
        date: pick("2019-02-01", "Feb 1, 2019", "2020-01-01"),
        tags: pick("", "t:red", "T:blue u"),
        preview: pick("", "Short $y$"),
        flags: pick("", "Home", "Toc", "Math", "Draft"),
      }),
      body,
    ).map(([fields, text]) => post(fields, text)),
  }),
  fc.record({ name, append: body }),
  fc.record({
    name: fc.oneof(name, pick("templates/footer.html", "out/index.html", "out/posts/a.html")),
  }),
  fc.record({
    name: pick("templates/footer.html"),
    text: pick(
      "plain",
      "{{post.previous.content}}",
      "{{#each site.pages}}{{content}}{{toc}}{{/each}}",
    ),
  }),
  fc.record({
    name: pick("config.json"),
    text: fc.record({
      base_url: pick("https://a.example", "/sub"),
      math: fc.boolean(),
      page_size: fc.nat(1),
      image_dir: pick("i", "j"),
    })
      .map((config) => JSON.stringify({ ...CONFIG, ...config })),
  }),
  fc.record({ settings: fc.record({ links: pick("absolute", "relative"), drafts: fc.boolean() }) }),
);

property("after any changes, a cached build equals a clean one", [
  fc.array(CHANGE, { minLength: 4, maxLength: 10 }),
], async (changes) => {
  const box = blogWith({
    "posts/1_a.md": post(),
    "posts/2_b.md": post(),
    "static/d.md": post({ preview: "" }),
  });
  Deno.env.set("RO_DIR", box.path("ro"));
  let settings = { links: "absolute", drafts: false };
  for (const change of changes) {
    const path = change.name?.startsWith("out/") ? change.name : `src/${change.name}`;
    if (change.settings) settings = change.settings;
    else if (change.text) box.write({ [path]: change.text });
    else if (exists(box.path(path))) {
      change.append ? box.write({ [path]: box.read(path) + change.append }) : box.remove(path);
    }

    for (const [target, cache] of [["out", true], ["clean", false]]) {
      writeSite(
        (await compileSite(box.path("src"), { ...settings, cache })).files,
        box.path(target),
      );
    }
    assert.deepEqual(box.snapshot("out"), box.snapshot("clean"));
    box.remove("clean");
  }
}, 25);

Deno.test("a damaged or unwritable cache only costs time", async () => {
  const box = await built({ "posts/a.md": post({}, "Alpha."), "posts/b.md": post() });
  const clean = box.snapshot("out");
  assertIncludes(
    (await box.ok("blogo src out -v")).stderr,
    "Rendering 0 docs; 2 come from the cache",
  );
  for (const file of box.list(".home/.ro/renders").map((name) => `.home/.ro/renders/${name}`)) {
    const bytes = Deno.readFileSync(box.path(file));
    bytes[bytes.length - 8] ^= 1;
    box.write({ [file]: bytes });
  }
  assertIncludes((await box.ok("blogo src again -v")).stderr, "Rendering 2 docs");
  assert.equal(
    (await box.ok("blogo src third", { env: { RO_DIR: box.path("src/config.json") } })).stderr,
    "",
  );
  assert.deepEqual([box.snapshot("again"), box.snapshot("third")], [clean, clean]);
});

Deno.test("the cache drops its oldest files", async () => {
  const box = blogWith({ "posts/a.md": post() });
  for (let n = 0; n < 520; n++) {
    box.write({ [`ro/renders/old-${n}`]: "" });
    Deno.utimeSync(box.path(`ro/renders/old-${n}`), n + 1, n + 1);
  }
  await box.ok("blogo src out", { env: { RO_DIR: "ro" } });
  const kept = box.list("ro/renders");
  assert.deepEqual([kept.length, kept.includes("old-0"), kept.includes("old-519")], [
    512,
    false,
    true,
  ]);
});

Deno.test("workers render each post as the main thread does", {
  ignore: navigator.hardwareConcurrency < 2,
}, async () => {
  const text = (n) =>
    post(
      { flags: "Math" },
      `# ${n}\n\n$x$\n\n\`\`\`js\nlet a\n\`\`\`\n\n${"word ".repeat(20_000)}`,
    );
  const box = blogWith(
    Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`posts/${n}.md`, text(n)])),
  );
  assertIncludes((await box.ok("blogo src out -v")).stderr, " threads.");
  const article = (n) =>
    /<\/header>\n<h1 id.*<\/article>/s.exec(box.read(`out/posts/${n}.html`))[0];
  for (let n = 0; n < 100; n++) assert.equal(article(n), article(99).replaceAll("99", n));
});

Deno.test("code that a worker highlights equals code that the main thread does", async () => {
  const code = post(
    {},
    "```html\n<script>let a</script>\n```\n\n- ```rs\n  fn a() {}\n  ```\n\n```nope\n<b>\n```",
  );
  const alone = await built({ "posts/b.md": code });
  const beside = await built({
    "posts/a.md": post({}, "word ".repeat(250_000)),
    "posts/b.md": code,
  });
  const article = (box) => /<article.*<\/article>/s.exec(box.read("out/posts/b.html"))[0];
  assertIncludes(article(alone), 'hljs-keyword">let', 'hljs-keyword">fn');
  assert.equal(article(beside), article(alone));
});

Deno.test("a change to Ro's own code or libraries empties the cache, with nothing generated", async () => {
  const box = blogWith({ "posts/a.md": post({}, "| a |\n|---|") });
  for (const folder of ["characters", "tools"]) {
    copyTree(join(ROOT, folder), box.path(`ro/${folder}`));
  }
  for (const file of ["main.ts", "deno.json", "deno.lock"]) {
    copyAtomic(join(ROOT, file), box.path(`ro/${file}`));
  }
  const build = async () =>
    (await box.script("ro/main.ts", undefined, ["blogo", "src", "out", "-v"])).stderr;
  await build();
  assertIncludes(await build(), "Rendering 0 docs");

  box.write({ "ro/deno.lock": box.read("ro/deno.lock").replace('"marked@', '"marked@9') });
  assertIncludes(await build(), "Rendering 1 docs");
  const renderer = "ro/tools/blogo/markdown/renderer.ts";
  box.write({ [renderer]: box.read(renderer).replace("table-box", "newer-box") });
  await build();
  assertIncludes(box.read("out/posts/a.html"), "newer-box");
});
