import assert from "node:assert/strict";
import { join } from "node:path";
import { blogWith, built, CONFIG, post, titlesOn, utf16 } from "../support/blog.ts";
import { assertIncludes, ROOT, Sandbox } from "../support/ro.ts";

Deno.test("the example blog builds, with folders from the environment", async () => {
  const box = new Sandbox({}, {
    BLOGO_SOURCE_DIRECTORY: join(ROOT, "examples/blog"),
    BLOGO_TARGET_DIRECTORY: "out",
  });
  assert.equal((await box.ok("blogo")).stderr, "");
  assertIncludes(box.list("out").join(), "about.html", "blogo.css", "images/pipeline.svg");
  assertIncludes(
    box.read("out/posts/writing-a-post.html"),
    "<table>",
    "<code>{{image_dir}}</code>",
  );
});

Deno.test("a blog in the original's format gives exactly its pages", async () => {
  const box = await built({
    "templates/head.html": '<title>{{page_title}}</title><link href="{{base_url}}/a.css">',
    "templates/content_header.html": '<a href="{{base_url}}posts.html">{{page_title}}</a>',
    "templates/footer.html": "<hr>",
    "templates/index.html": "{{head}}|{{content_header}}|{{post_content}}|{{footer}}",
    "templates/post.html": "{{head}}|{{post_content}}",
    "templates/posts.html": "<ul>{{post_index}}</ul>",
    "templates/post_content.html":
      "[{{post_url}} {{post_title}} {{post_date}} {{tags}} {{post_content}}]",
    "posts/12_some-name.md": post(
      { title: "A <b> & $&", tags: "<i>:lightcoral", preview: "*Short*" },
      "![x]({{image_dir}}/a.png) {{head}} {{image_dir}}",
    ),
    "static/about.md": "! About\n!\n!\n!\n!\nMe.",
    "resources/.well-known/key": "k",
  }, { title: "R&D", base_url: "https://example.com/blog/", image_dir: "img" });

  const head = '<title>R&amp;D</title><link href="https://example.com/blog/a.css">';
  const card = "[https://example.com/blog/posts/some-name.html A &lt;b&gt; &amp; $&amp; " +
    'February 1st, 2019 <div class="post-tag" style="background-color: lightcoral">' +
    '<div class="tag-content">&lt;i&gt;</div></div> ';
  const preview = `${card}<p><em>Short</em></p>\n]`;
  assert.equal(
    box.read("out/index.html"),
    `${head}|<a href="https://example.com/blog/posts.html">R&amp;D</a>|${preview}|<hr>`,
  );
  assert.equal(box.read("out/posts.html"), `<ul>${preview}</ul>`);
  assert.equal(
    box.read("out/posts/some-name.html"),
    `${head}|${card}<p><img src="https://example.com/blog/img/a.png" alt="x"> {{head}} {{image_dir}}</p>\n]`,
  );
  assert.equal(
    box.read("out/about.html"),
    `${head}|[https://example.com/blog/about.html About   <p>Me.</p>\n]`,
  );
  assert.equal(box.read("out/.well-known/key"), "k");
  assert.ok(!box.list("out").includes("blogo.css"));
});

Deno.test("posts are ordered by date, then number; Home picks for the home page", async () => {
  const box = await built({
    "posts/9_a.md": post({ title: "Nine" }),
    "posts/10_b.md": post({ title: "Ten" }),
    "posts/1_c.md": post({ title: "Newest", date: "2020-01-01" }),
  }, { num_home_posts: 2 });
  assert.deepEqual(titlesOn(box.read("out/posts.html")), ["Newest", "Ten", "Nine"]);
  assert.deepEqual(titlesOn(box.read("out/index.html")), ["Newest", "Ten"]);

  box.write({ "src/posts/9_a.md": post({ title: "Nine", flags: "Home Hoem" }) });
  const { stderr } = await box.ok("blogo src out");
  assert.deepEqual(titlesOn(box.read("out/index.html")), ["Nine"]);
  assert.match(stderr, /9_a\.md:5: The flag "Hoem" is unknown.*Did you mean "Home"/);
});

Deno.test("--local links are relative to each page", async () => {
  const links =
    "![]({{image_dir}}/a.png) [b](b.html#x) [home](/blog/) <img alt='a > b' src='{{ image_dir }}/c.png'> [up](../)";
  const box = await built({ "posts/a.md": post({ preview: links }, links) }, {}, "--local");
  const addresses = (page) => box.read(page).match(/(?<=(?:href|src)=")[^"]*/g).join(" ");
  assertIncludes(
    addresses("out/index.html"),
    "./images/a.png ./posts/b.html#x ./index.html ./images/c.png ./index.html",
  );
  assertIncludes(
    addresses("out/posts/a.html"),
    "../images/a.png b.html#x ../index.html ../images/c.png ../index.html",
    "../blogo.css",
  );
});

Deno.test("files as people save them give the same site, in any time zone", async () => {
  const text = post({ title: "Café — “q”" }, "One\n\n```\ntwo\n```");
  const config = JSON.stringify({ ...CONFIG, title: "Zoë" }, null, 2);
  const clean = (await built({ "posts/1_a.md": text, "config.json": config })).snapshot("out");
  const cp1252 = Uint8Array.from(
    text,
    (c) => ({ "—": 0x97, "“": 0x93, "”": 0x94 })[c] ?? c.charCodeAt(0),
  );
  const variants = [
    { "posts/1_a.MD": `\ufeff${text.replaceAll("\n", "\r\n")}`, "config.json": `\ufeff${config}` },
    { "posts/2019/a.markdown": utf16(text), "config.json": utf16(config, { bigEndian: true }) },
    { "posts/a.md": `\n\n${text.replaceAll("! ", "!")}`, "config.json": `// Mine\n${config}` },
    { "posts/a.md": cp1252, "posts/a.md~": "", "posts/.#a.md": "", "resources/.DS_Store": "" },
  ];
  const zones = ["Pacific/Kiritimati", "America/Los_Angeles", "Asia/Kathmandu", "UTC"];
  for (const [index, files] of variants.entries()) {
    const box = blogWith({ "config.json": config, ...files });
    const { stderr } = await box.ok("blogo src out", { env: { TZ: zones[index] } });
    assert.deepEqual(box.snapshot("out"), clean);
    assert.match(
      stderr,
      files["posts/a.md"] === cp1252 ? /^[^\n]*a\.md:1: .*Windows-1252.*\n$/ : /^$/,
    );
  }
});

Deno.test("names keep dots, spaces and any script, and links encode them", async () => {
  const box = await built({ "posts/3_v1.2 & 数学 #1%.md": post(), "posts/cafe\u0301.md": post() });
  assertIncludes(box.list("out").join(), "posts/v1.2 & 数学 #1%.html", "posts/café.html");
  assertIncludes(
    box.read("out/posts.html"),
    "/posts/v1.2%20%26%20%E6%95%B0%E5%AD%A6%20%231%25.html",
  );
});

Deno.test("all problems are reported together, and the target stays as it was", async () => {
  const box = await built({ "posts/1_a.md": post() });
  const before = box.snapshot("out");
  box.write({
    "src/config.json": '{\n"title": "T",\n"base_url": "example.com",\n"num_home_posts": -1\n}',
    "src/posts/2_A.md": post(),
    "src/posts/b.md": post({ title: "", date: "02/01/2019", flags: "Math" }, "$\\nope$"),
    "src/posts/c.md": `\n${post({ date: "February 30th, 2019" })}`,
    "src/posts/d.md": "# No header",
    "src/posts/e.md": post({}, `Fine.\n\n${">".repeat(20_000)} deep`),
    "src/resources/index.html": "",
    "src/templates/footer.html": "\n{{#if page_title}}",
  });
  const { stderr } = await box.fails(1, "blogo src out", /Found 11 problems/);
  assertIncludes(
    stderr.replaceAll("\\", "/"),
    'config.json:3: "base_url" cannot be "example.com"',
    'config.json:4: "num_home_posts" cannot be -1',
    "1_a.md:1: This file and src/posts/2_A.md both need",
    "b.md:6: Cannot typeset",
    "b.md:1: The title is empty",
    'b.md:2: The date "02/01/2019" is ambiguous',
    'c.md:3: The date "February 30th, 2019" is impossible',
    "d.md:1: The header's title line is missing",
    "e.md:8: The Markdown is nested",
    "index.html:1: This file and the home page both need",
    "footer.html:2: Handlebars cannot read this",
  );
  assert.deepEqual(box.snapshot("out"), before);
});

Deno.test("a broken config names its line", async () => {
  const box = blogWith({ "config.json": '{\n"title": "T"\n"base_url": "/"\n}' });
  await box.fails(1, "blogo src out", /config\.json:3: This is not JSON: comma expected/);
  box.write({ "src/config.json": { titel: "T", base_url: "/" } });
  await box.fails(
    1,
    "blogo src out",
    /config\.json:2: .*Did you mean "title"\?\n.*"title" is missing/,
  );
});
