// What Chromium draws, in a template that has no stylesheet of Ro's.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { CONFIG, matter } from "../support/blog.ts";
import { browserTest, outsideRequests, violationsOn } from "../support/browser.ts";
import { fence } from "../support/markdown.ts";

const tex = String.raw;

async function open(box, page, body, { isBare = true } = {}) {
  box.write({ "src/config.json": CONFIG, "src/posts/a.md": matter({ math: true }, body) });
  assert.doesNotMatch((await box.ok("blogo src out --local")).stderr, /warning/);
  await page.goto(pathToFileURL(box.path("out/posts/a.html")).href);
  if (isBare) {
    await page.evaluate(`document.querySelectorAll("link, style").forEach((e) => e.remove())`);
  }
}

/** The lightness, from 0 to 255, of each pixel of the element. */
async function pixelsOf(page, locator) {
  const png = (await locator.screenshot()).toString("base64");
  return await page.evaluate(async (png) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]),
    );
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    return [
      ...context.getImageData(0, 0, image.width, image.height).data.filter((_, n) => n % 4 === 1),
    ];
  }, png);
}

browserTest("every line and box of a formula is drawn", async (box, page) => {
  const marks =
    tex`\overline \underline \cancel \bcancel \xcancel \sout \boxed \longdiv \phase \angl \cancelto{}`
      .split(" ");
  // Around a phantom, all ink is the mark's.
  const formulas = ["", ...marks].map((mark) => tex`$$${mark}{\phantom{ABC}}$$`);
  await open(box, page, formulas.join("\n\n"));
  for (const [index, formula] of formulas.entries()) {
    const pixels = await pixelsOf(page, page.locator("math").nth(index));
    const ink = pixels.filter((light) => light < 200).length;
    assert.ok(index === 0 ? ink === 0 : ink > 20 && ink < 300, `${formula}: ${ink} pixels`);
  }
});

browserTest(
  "brackets stretch, columns align, and references lead to numbers",
  async (box, page) => {
    await open(
      box,
      page,
      tex`$$\begin{pmatrix} 1 \\ 2 \\ 3 \end{pmatrix}$$

$$\begin{align} a &= b \\ xxxx &= yyyy \label{e} \end{align}$$

See $\eqref{e}$, and $z \text{ by \eqref{e} too}$.`,
    );
    const boxOf = (selector) => page.locator(selector).first().boundingBox();
    assert.ok((await boxOf("mo")).height > 0.8 * (await boxOf("mtable")).height);
    const signs = await page.locator("mo:text-is('=')").all();
    assert.equal((await signs[0].boundingBox()).x, (await signs[1].boundingBox()).x);
    assert.ok((await boxOf("mtext:text-is('(2)')")).width > 10);
    assert.ok((await boxOf("math:has(a)")).height < 30);
    await page.click("a:text-is('(2)')");
    assert.equal(await page.locator("mtr:has(:target) >> text=(2)").count(), 1);
  },
);

const DIAGRAMS = [
  "graph LR\nA[Start]-->|go|B{Done?}\nstyle A fill:#ff9",
  "sequenceDiagram\nA->>B: Hello",
  "stateDiagram-v2\n[*] --> Still",
  "classDiagram\nAnimal <|-- Duck\nAnimal : +int age",
  "erDiagram\nUSER ||--o{ ORDER : places",
  "xychart-beta\nx-axis [a, b]\nbar [1, 2]",
].map((source) => fence("mermaid", source)).join("");

browserTest(
  "diagrams are legible on a light and a dark page, and load nothing",
  async (box, page) => {
    const outside = outsideRequests(page);
    await open(box, page, DIAGRAMS);
    assert.equal(await page.locator("svg").count(), 6);
    for (const colours of ["color:#222;background:#fff", "color:#ddd;background:#111"]) {
      await page.evaluate((style) => document.body.style = style, colours);
      for (const text of await page.locator("svg text").all()) {
        const pixels = await pixelsOf(page, text);
        assert.ok(
          Math.max(...pixels) - Math.min(...pixels) > 90,
          `${await text.textContent()} in ${colours}`,
        );
      }
    }
    assert.deepEqual(outside, []);
  },
);

browserTest("the theme shows each feature accessibly, on a phone too", async (box, page) => {
  const alerts = ["NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION"].map((kind) =>
    `> [!${kind}]\n> A [link](#).\n\n`
  );
  const code = fence('hcl {1-2} title="main.tf"', 'a "b" { # c\n  d = [1, true]\n}');
  await open(box, page, `${alerts.join("")}Term\n: Meaning\n\n${code}${DIAGRAMS}`, {
    isBare: false,
  });
  await page.setViewportSize({ width: 360, height: 800 });
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    assert.deepEqual(await violationsOn(page), [], colorScheme);
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 360);
  }
});
