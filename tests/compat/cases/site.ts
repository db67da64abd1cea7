/** A site in the built-in theme, with the manifest and the render cache that its build left. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { assertIncludes } from "../../support/ro.ts";
import { under } from "../fixture.ts";

export const BUILD = "blogo src public";

const RENDERS = ".home/.ro/renders";
/** Stands for the part of a cache file's name that follows from the blog's place on the disk. */
const BLOG = "<blog>";

const DIGEST_LENGTH = 32;

const WORDS = "Some text";
/** Takes the place of WORDS in the cached HTML, so that serving it shows. It must be as long. */
const TELLTALE = "Old cache";

const SOURCE = {
  "config.json": '{ "title": "Notes", "base_url": "https://example.com" }\n',
  "posts/1_kept.md": `! Kept\n! February 1st, 2019\n! dev\n! A *preview*.\n!\n${WORDS}\n`,
  "posts/2_dropped café.md": "! Dropped\n! 2019-03-01\n! gone\n! Short.\n!\nText.\n",
  "resources/blogo.css": "body { margin: 0 }\n",
  "resources/images/dot.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>\n',
  "resources/old/deep/file.txt": "old\n",
};

const DROPPED = ["posts/2_dropped café.md", "resources/old"];

/** Files that blogo never wrote, some of them beside files that go stale. */
export const STRANGERS = {
  "CNAME": "example.com\n",
  ".git/HEAD": "ref: refs/heads/pages\n",
  "posts/by-hand.html": "<p>By hand</p>\n",
  "old/mine.txt": "mine\n",
};

export async function recordSite(release) {
  const box = release.sandbox(under("src", SOURCE));
  await box.ok(BUILD);
  const site = box.snapshot("public");
  const salt = release.cacheSalt();
  const files = Object.fromEntries(
    box.list(RENDERS).map((name) => [
      name.replace(digest(salt, box.path("src")), BLOG),
      Buffer.from(Deno.readFileSync(box.path(`${RENDERS}/${name}`))).toString("base64"),
    ]),
  );

  // A cache that is not found even by its own release would prove nothing.
  const elsewhere = release.sandbox(under("src", SOURCE));
  restoreCache(elsewhere, { salt, files });
  await elsewhere.ok(BUILD);
  assertIncludes(elsewhere.read("public/posts/kept.html"), TELLTALE);

  await rebuildWithLess(box);
  const stale = Object.keys(site).filter((name) => !box.list("public").includes(name));
  assert.notDeepEqual(stale, []);
  return { source: SOURCE, site, stale, cache: { salt, files } };
}

/** Plants the telltale, then seals and names each file as the release would in this sandbox. */
export function restoreCache(box, { salt, files }) {
  for (const [name, base64] of Object.entries(under(RENDERS, files))) {
    const text = atob(base64).slice(DIGEST_LENGTH).replace(WORDS, TELLTALE);
    const content = Buffer.from(text, "latin1");
    const file = Buffer.concat([Buffer.from(digest(salt, content)), content]);
    box.write({ [name.replace(BLOG, digest(salt, box.path("src")))]: file });
  }
}

export function rebuildWithLess(box) {
  for (const name of DROPPED) box.remove(`src/${name}`);
  box.write(under("public", STRANGERS));
  return box.ok(BUILD);
}

function digest(salt, content) {
  return createHash("sha256").update(salt).update(content).digest("hex").slice(0, DIGEST_LENGTH);
}
