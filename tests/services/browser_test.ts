// This file runs with all permissions, because Playwright reads /proc, which Deno grants no other way.
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { copyTree } from "../../characters/linus/mod.ts";
import { findProgram } from "../../scripts/services.ts";
import { post } from "../support/blog.ts";
import { ROOT, Sandbox, until } from "../support/ro.ts";

const LONG = "unbreakable".repeat(12);
const AWKWARD = post(
  {
    title: LONG,
    tags: `${LONG} dark:navy mid:gray red:red ghost:transparent`,
    preview: LONG,
    flags: "Math Toc",
  },
  `## ${LONG}\n\n\`${LONG}\` https://example.org/${LONG}\n\n\`\`\`js\n// ${LONG}\nconst a = "b" + 1;\n\`\`\`\n\n` +
    `| a | b |\n|---|---|\n| ${LONG} | x |\n\n$$${
      "a + ".repeat(40)
    }b$$\n\n> Quoted\n\n- [x] Done\n- [ ] Not yet`,
);

function browserTest(name, test) {
  Deno.test(name, { sanitizeOps: false, sanitizeResources: false }, async () => {
    const box = new Sandbox();
    copyTree(join(ROOT, "examples/blog"), box.path("src"));
    const browser = await chromium.launch({
      executablePath: findProgram("chromium"),
      env: box.env,
      args: [
        "--disable-quic",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    });
    try {
      await test(box, await browser.newPage());
    } finally {
      await browser.close();
    }
  });
}

browserTest("the theme is accessible, fits a phone, and stands alone", async (box, page) => {
  box.write({
    "src/posts/awkward.md": AWKWARD,
    "src/config.json": { ...JSON.parse(box.read("src/config.json")), page_size: 3 },
  });
  await box.ok("blogo src out --local");
  const outside = [];
  page.on("request", (request) => request.url().startsWith("file:") || outside.push(request.url()));
  const pages = [
    "index",
    "page/2",
    "tags",
    "tags/blogo",
    "404",
    "about",
    "posts/awkward",
    "posts/sizing-a-cluster",
    "posts/writing-a-post",
  ];
  for (
    const [width, colorScheme] of [[360, "light"], [360, "dark"], [1280, "light"], [1280, "dark"]]
  ) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    for (const name of pages) {
      await page.goto(pathToFileURL(box.path(`out/${name}.html`)).href);
      const where = `${name} at ${width} px, ${colorScheme}`;
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), width, where);
      assert.equal(await page.evaluate("document.scripts.length"), 0, where);
      const { violations } = await page.evaluate(`${axe.source}; axe.run({ preload: false })`);
      assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), [], where);
    }
  }
  assert.deepEqual(outside, []);
});

browserTest("a --local site works from file:// after it is moved", async (box, page) => {
  await box.ok("blogo src out --local");
  Deno.renameSync(box.path("out"), box.path("moved here"));
  await page.goto(pathToFileURL(box.path("moved here/index.html")).href);
  await page.click("text=Writing a post");
  await page.waitForFunction("document.images[0]?.naturalWidth === 640");
  await page.waitForFunction("getComputedStyle(document.body).maxWidth === '720px'");
  await page.click(".tag >> text=basics");
  await page.waitForURL(/tags\/basics\.html$/);
  assert.equal(await page.textContent("h1"), "Tagged basics");
});

browserTest("the preview reloads on a save, a mistake and its repair", async (box, page) => {
  const server = box.start("blogo serve src --port 0");
  try {
    await page.goto(`${(await until(() => /http\S+\/ro\//.exec(server.stdout)))[0]}about.html`);
    for (
      const [text, heading] of [[post({ title: "Saved" }), "Saved"], [
        "oops",
        "The blog does not build",
      ], [post(), "Hello"]]
    ) {
      box.write({ "src/static/about.md": text });
      assert.ok(await page.waitForSelector(`h1:text-is("${heading}")`));
    }
  } finally {
    server.child.kill();
    await server.done;
  }
});
