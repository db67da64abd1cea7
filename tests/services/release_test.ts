import assert from "node:assert/strict";
import { delimiter } from "node:path";
import { pathToFileURL } from "node:url";
import project from "../../deno.json" with { type: "json" };
import { assertIncludes, ROOT, Sandbox } from "../support/ro.ts";

const DEVELOPMENT_ONLY = [
  "fast-check",
  "playwright-core",
  "axe-core",
  "commonmark-spec",
  "esbuild",
  "functions-framework",
];

Deno.test("a clone installs a working ro, and packs a release", async (test) => {
  // A runtime that was supplied by hand comes with the Deno that fits it.
  const deno = Deno.env.get("COMPILE_DENO") ?? Deno.execPath();
  const box = new Sandbox(
    {},
    Deno.env.has("DENORT_BIN") ? { DENORT_BIN: Deno.env.get("DENORT_BIN") } : {},
  );
  box.env.PATH = [box.path(".home/.local/bin"), box.env.PATH].join(delimiter);
  async function run(command, cwd) {
    const { code, stdout, stderr } = await box.spawn(command, { cwd }).done;
    assert.equal(code, 0, stderr);
    return stdout;
  }
  await run(["git", "clone", "--quiet", pathToFileURL(ROOT).href, "clone"]);

  await test.step("release", async () => {
    const name = `ro-${project.version}-linux-x64`;
    await run([deno, "task", "release", "linux-x64"], "clone");
    assertIncludes(
      await run(["sha256sum", "--check", "SHA256SUMS"], "clone/dist/release"),
      `${name}.tar.gz: OK`,
    );
    await run(["tar", "xzf", `clone/dist/release/${name}.tar.gz`]);
    assert.equal(await run([box.path(`${name}/ro`), "version"]), `ro ${project.version}\n`);
    const embedded = box.read(`${name}/THIRD_PARTY_LICENSES.txt`).match(/^==== \S+/gm).join();
    assertIncludes(embedded, "marked", "@google-cloud/storage");
    assert.deepEqual(DEVELOPMENT_ONLY.filter((one) => embedded.includes(one)), []);
  });

  await test.step("install", async () => {
    await run([deno, "task", "install"], "clone");
    box.remove("clone");
    assertIncludes(
      await run(["bash", "-c", "command -v ro && ro blogo init b && ro blogo b site"]),
      ".home/.local/bin/ro",
      "Built 1 post",
    );
  });
});
