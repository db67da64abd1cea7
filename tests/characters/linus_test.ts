import assert from "node:assert/strict";
import {
  copyTree,
  decodeText,
  readLines,
  readText,
  walk,
  writeAtomic,
} from "../../characters/linus/mod.ts";
import { utf16 } from "../support/blog.ts";
import { fc, property } from "../support/property.ts";
import { isWindows, Sandbox } from "../support/ro.ts";

const utf8 = (text) => new TextEncoder().encode(text);

property("text reads the same in every encoding and line ending", [
  fc.array(fc.string({ unit: "grapheme", minLength: 1 })),
  fc.constantFrom("\n", "\r\n", "\r"),
  fc.constantFrom(
    utf8,
    (text) => utf8(`\ufeff${text}`),
    utf16,
    (text) => utf16(text, { bigEndian: true }),
    (text) => utf16(text, { bom: false }),
  ),
], (lines, ending, encode) => {
  assert.equal(decodeText(encode(["!", ...lines].join(ending)), "f"), ["!", ...lines].join("\n"));
});

Deno.test("bytes that are not text are refused with their line", () => {
  assert.throws(() => decodeText(utf8("ab\nc\0"), "f"), /f:2: .*NUL/);
  assert.throws(() => decodeText(Uint8Array.of(...utf8("é\n"), 0xe9), "f"), /f:2: .*mixes UTF-8/);
});

Deno.test("lines, limits and missing files", () => {
  const box = new Sandbox({ "a.txt": "one\r\n\r\nthree\r\n" });
  assert.deepEqual(readLines(box.path("a.txt")), ["one", "", "three"]);
  assert.throws(() => readText(box.path("a.txt"), 5), /over the limit/);
  assert.throws(() => readText(box.path("b.txt")), /b\.txt: .*does not exist/);
});

Deno.test("walk names links for what they are, and never loops", { ignore: isWindows }, () => {
  const box = new Sandbox({ "tree/a/file": "", "other/far": "" });
  box.link("tree/a/up", "..");
  box.link("tree/broken", "nowhere");
  box.link("tree/other", "../other");
  box.link("tree/same", "a/file");
  const kinds = (options) =>
    [...walk(box.path("tree"), options)].map((e) => `${e.relative}: ${e.kind}`);
  const common = ["a: folder", "a/file: file", "a/up: link to a folder", "broken: dangling link"];
  assert.deepEqual(kinds({}), [...common, "other: link to a folder", "same: file"]);
  assert.deepEqual(kinds({ followLinks: true }), [
    ...common,
    "other: folder",
    "other/far: file",
    "same: file",
  ]);
});

Deno.test("copyTree copies everything, but not into itself", () => {
  const box = new Sandbox({ "from/.hidden": "1", "from/a/b/c": "2", "to/kept": "3" });
  copyTree(box.path("from"), box.path("to"));
  assert.deepEqual(box.snapshot("to"), { ".hidden": "1", "a/b/c": "2", kept: "3" });
  assert.throws(() => copyTree(box.path("from"), box.path("from/a")), /into itself/);
});

Deno.test("a failed atomic write leaves nothing behind", () => {
  const box = new Sandbox({ "out/taken/file": "" });
  assert.throws(() => writeAtomic(box.path("out/taken"), "x"), /Cannot write/);
  assert.deepEqual(box.list("out"), ["taken/file"]);
});

Deno.test("an atomic write never touches the file that a reader has", () => {
  const box = new Sandbox({ file: "old" });
  Deno.linkSync(box.path("file"), box.path("held"));
  writeAtomic(box.path("file"), "new");
  assert.deepEqual([box.read("file"), box.read("held")], ["new", "old"]);
});
