import assert from "node:assert/strict";
import { join } from "node:path";
import { walk } from "../../characters/linus/mod.ts";
import { isWindows, ROOT, Sandbox } from "../support/ro.ts";

const CLIENT = `import * as bran from "$characters/bran.ts";
  for (const arg of Deno.args) {
    const [key, value] = arg.split("=");
    if (value) bran.set(key, value);
    else console.log(String(bran.get(key)));
  }`;

Deno.test("each source file has its own keys, whatever they are called", async () => {
  const box = new Sandbox();
  await box.script("a.ts", CLIENT, ["__proto__=p", "key=from-a"]);
  const other = await box.script("b.ts", CLIENT, ["key", "key=from-b"]);
  const first = await box.script("a.ts", CLIENT, ["key", "__proto__", "constructor"]);
  assert.equal(other.stdout, "undefined\n");
  assert.equal(first.stdout, "from-a\np\nundefined\n");
  assert.equal(box.list(".home/.ro/cache").length, 2);
});

Deno.test("concurrent processes lose no key", async () => {
  const box = new Sandbox();
  await box.script("a.ts", CLIENT);
  const keysOf = (name) => Array.from({ length: 40 }, (_, n) => `${name}${n}=v`);
  await Promise.all([..."abcd"].map((name) => box.script("a.ts", undefined, keysOf(name))));
  assert.equal((await box.json("memory list --json")).length, 160);
});

Deno.test("a damaged file is set aside with a warning", async () => {
  const box = new Sandbox({}, { RO_DIR: "ro" });
  await box.script("a.ts", CLIENT, ["key=1"]);
  box.write({ [`ro/cache/${box.list("ro/cache")[0]}`]: '{"entries": {"ke' });
  const { stdout, stderr } = await box.script("a.ts", CLIENT, ["key", "key=2", "key"]);
  assert.equal(stdout, "undefined\n2\n");
  assert.match(stderr, /^warning: .*damaged/);
  assert.equal(Object.values(box.snapshot("ro/cache"))[1], '{"entries": {"ke');
});

Deno.test("ro memory lists and forgets", async () => {
  const box = new Sandbox();
  await box.script("a.ts", CLIENT, ["region=eu", "zone=b", "size=9"]);
  assert.match((await box.ok("memory list")).stdout, /a\.ts +region +eu\n/);
  await box.fails(2, "memory forget", /pass --all/);
  await box.fails(1, "memory forget regoin", /Did you mean "region"/);
  await box.ok("memory forget region");
  assert.deepEqual((await box.json("memory list --json")).map(({ key }) => key), ["zone", "size"]);
  assert.equal((await box.ok("memory forget --all")).stdout, "Forgot 2 keys.\n");
  assert.deepEqual(await box.json("memory list --json"), []);
});

Deno.test("a file that has moved keeps its keys, under their old name", async () => {
  const box = new Sandbox();
  await box.script("old.ts", CLIENT, ["kept=1"]);
  const [before] = await box.json("memory list --json");
  const { stdout } = await box.script(
    "new.ts",
    `import * as bran from "$characters/bran.ts";
     const memory = bran.movedFrom(Deno.args[0]);
     memory.set("added", "2");
     console.log(memory.get("kept"), String(bran.get("kept")));`,
    [before.namespace],
  );
  assert.equal(stdout, "1 undefined\n");
  assert.deepEqual(await box.json("memory list --json"), [
    before,
    { ...before, key: "added", value: "2" },
  ]);
});

Deno.test("the namespaces in use stay where users' memory expects them", () => {
  const namespaces = ["characters", "tools"].flatMap((folder) =>
    [...walk(join(ROOT, folder))].filter(({ kind }) => kind === "file").flatMap((file) =>
      [...Deno.readTextFileSync(file.path).matchAll(/bran\.(?:[gs]et\(|movedFrom\(\s*"(.+?)")/g)]
        .map(([, formerPath]) => formerPath ?? `${folder}/${file.relative}`)
    )
  );
  // A file that moves keeps its entry here by calling `movedFrom`.
  assert.deepEqual([...new Set(namespaces)], ["tools/gcp/connection/memory.ts"]);
});

Deno.test(
  "Nemec's files are private, and no name leads outside",
  { ignore: isWindows },
  async () => {
    const box = new Sandbox({ "outside/keep": "" }, { RO_DIR: "ro" });
    await box.script("a.ts", CLIENT, ["key=1"]);
    box.link("ro/door", box.path("outside"));
    const { stdout } = await box.script(
      "b.ts",
      `import * as nemec from "$characters/nemec.ts";
     for (const name of Deno.args) {
       try { nemec.write(name, "x"); console.log("wrote", name); } catch { /* refused */ }
     }`,
      ["../x", "a/../../x", box.path("outside/x"), "door/x", "", "deep/..fine"],
    );
    assert.equal(stdout, "wrote deep/..fine\n");
    assert.deepEqual(box.list("outside"), ["keep"]);
    const modeOf = (name) => Deno.statSync(box.path(name)).mode & 0o777;
    assert.deepEqual(["ro", "ro/deep", "ro/deep/..fine"].map(modeOf), [0o700, 0o700, 0o600]);
  },
);
