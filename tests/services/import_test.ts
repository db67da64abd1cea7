// Small sites are built by the real Hugo and Jekyll, and again by blogo after an import.
import assert from "node:assert/strict";
import { findProgram } from "../../scripts/services.ts";
import { imported, page } from "../blogo/import/sites.ts";

const MARK = "Its own words.";
const BODY = `${MARK}

## What's *new* -- in \`a_b()\`?
## Ünï & 北京 1.2
## Twice
## Twice
## Own {#mine}`;

const post = (header) => page(header, BODY);
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const headingIds = (html) => all(html.slice(html.indexOf(MARK)), /<h2 id="([^"]*)"/g);

/** Every file that the generator wrote is there, each page as a page with its anchors. */
function assertSameSite(box, feed, pages) {
  const [theirs, ours] = [box.list("theirs"), new Set(box.list("out"))];
  // Further feeds and sitemaps, and Hugo's redirects from a list's first page, are not kept.
  const isMade = (path) => /\/(?:index|sitemap)\.xml$|\bpage\/1\b/.test(path);
  assert.deepEqual(theirs.filter((path) => !ours.has(path) && !isMade(path)), []);

  const isPage = (folder) => (path) =>
    path.endsWith(".html") && headingIds(box.read(`${folder}/${path}`)).includes("mine");
  const written = theirs.filter(isPage("theirs"));
  assert.equal(written.length, pages);
  assert.deepEqual([...ours].filter(isPage("out")), written);
  for (const path of written) {
    assert.deepEqual(
      headingIds(box.read(`out/${path}`)),
      headingIds(box.read(`theirs/${path}`)),
      path,
    );
  }

  const idsIn = (folder) =>
    all(box.read(`${folder}/${feed}`), /<(?:entry|item)\b[^]*?<(?:id|guid)>(.*?)</g)
      .map((id) => id.replace("&#43;", "+").replace("&apos;", "'"));
  assert.notEqual(idsIn("out").length, 0);
  assert.deepEqual(idsIn("out").filter((id) => !idsIn("theirs").includes(id)), []);
}

async function run(box, ...command) {
  const { code, stdout, stderr } = await box.spawn(command, { env: { TZ: "UTC", LANG: "C.UTF-8" } })
    .done;
  assert.equal(code, 0, stdout + stderr);
}

const HUGO_SITE = {
  "layouts/single.html": "{{ .Content }}",
  "layouts/list.html": "{{ range .Paginator.Pages }}.{{ end }}.",
  "content/posts/Plain Name.md": post(
    "title: 'C++ & Ünï: a/b -- it’s 100%'\ndate: 2021-03-07\ntags: [Go Lang, C#]",
  ),
  "content/posts/late.md": post(
    "title: Late\ndate: 2021-12-31T23:30:00-08:00\nslug: Own Slug\naliases: [near, /far.html]",
  ),
  "content/posts/2020-02-03-dated.md": post(
    "title: Dated\npublishDate: 2020-02-04\ncategories: [Élan]",
  ),
  "content/posts/deep/_index.md": page("title: Deep Down\ncascade: {tags: [below]}", ""),
  "content/posts/deep/er/v1.2.md": post("title: Version\ndate: 2019-01-05"),
  "content/posts/trip/index.md": post("Title: Trip\nDate: 2018-06-01T01:00:00"),
  "content/posts/trip/img/A b.png": "png",
  "content/posts/trip/part.md": post("title: Part of the bundle"),
  "content/posts/trip/index.fr.md": post("title: Voyage\ndate: 2018-06-01\nslug: voyage"),
  "content/posts/own.md": post("title: Own\ndate: 2017-01-01\nurl: /Some/Where.html"),
  "content/posts/draft.md": post("title: Draft\ndate: 2017-01-02\ndraft: true"),
  "content/posts/future.md": post("title: Future\ndate: 2017-01-03\npublishDate: 2999-01-01"),
  "content/posts/skip.me.md": post("title: Ignored\ndate: 2017-01-04"),
  "content/hidden/_index.md": page("cascade: {draft: true}", ""),
  "content/hidden/a.md": post("title: Hidden\ndate: 2017-01-05"),
  "content/notes/n.md": post("title: Note\ndate: 2016-01-01"),
  "content/notes/loose.txt": "text",
  "content/about.md": post("title: About"),
  "static/.well-known/a.txt": "text",
};

const HUGO_SETTINGS = {
  "no settings": "",
  "dates and titles":
    '[permalinks]\nposts = "/:year/:month/:day/:title/"\n[pagination]\npagerSize = 2',
  "sections and slugs": '[permalinks.page]\nposts = "/:sections[1:]/:monthname/:slug"\n' +
    '[permalinks.term]\ntags = "/topic/:slug/"',
  "dates from names": 'timeZone = "Asia/Tokyo"\n[frontmatter]\ndate = [":filename", ":default"]\n' +
    '[permalinks]\nposts = "/:06/:Jan/:yearday-:slugorcontentbasename/"',
  "ugly addresses": "uglyURLs = true",
  "case and accents":
    'disablePathToLower = true\nremovePathAccents = true\n[permalinks]\nnotes = "/:title/"',
  "languages": "[languages.en]\nweight = 1\n[languages.fr]\nweight = 2",
  "a folder a language": "defaultContentLanguageInSubdir = true\n[languages.en]\n[languages.fr]",
  "Blackfriday's anchors": '[markup.goldmark.parser]\nautoHeadingIDType = "blackfriday"',
};

for (const [name, settings] of Object.entries(HUGO_SETTINGS)) {
  Deno.test(`an import has the addresses, anchors and ids that Hugo gives: ${name}`, async () => {
    const { "content/posts/trip/index.fr.md": translation, ...site } = HUGO_SITE;
    const isTranslated = settings.includes("languages");
    const files = isTranslated ? { ...site, "content/posts/trip/index.fr.md": translation } : site;
    const box = await imported("hugo", files, `ignoreFiles = ['\\.me\\.md$']\n${settings}`);
    await run(box, findProgram("hugo"), "--source=old", `--destination=${box.path("theirs")}`);
    assertSameSite(box, box.config.feed_path, isTranslated ? 9 : 8);
  });
}

const JEKYLL_SITE = {
  "_posts/2021-03-07-Plain Name's.md": post("title: Plain"),
  "_posts/2021-12-31-late.md": post("date: 2021-12-31 23:30:00 -0800\ncategories: Go Élan"),
  "_posts/2020-1-3-early.markdown": post(
    "date: 2020-01-03 01:00:00\nslug: Own Slug\ncategory: Big Data",
  ),
  "_posts/sub/2019-05-06-v1.2.md": post("date: 2019-05-06 01:00\ntags: [a]"),
  "news/_posts/2018-01-01-filed.md": post("categories: [x]"),
  "_posts/2017-01-01-own.md": post("permalink: /Some/:year/where"),
  "_posts/2017-01-02-off.md": post("published: false"),
  "_posts/2999-01-01-future.md": post(""),
  "_posts/undated.md": post(""),
  "_drafts/idea.md": post(""),
  "_guides/set up/First.md": post(""),
  "_private/a.md": post(""),
  "about.md": post(""),
  "docs/index.md": post(""),
  "_pages/cv.md": post("permalink: /cv/"),
  "skipped/a.md": post(""),
  "assets/a b.png": "png",
  "assets/_hidden.png": "png",
  ".htaccess": "",
};

const JEKYLL_SETTINGS = {
  "no settings": "",
  "pretty": "permalink: pretty",
  "ordinal, in a zone": "permalink: ordinal\ntimezone: America/New_York",
  "weekdate": "permalink: weekdate\ntimezone: Asia/Tokyo",
  "no extension": "permalink: /:slugified_categories/:short_year/:i_month/:slug",
  "defaults":
    "permalink: none\ndefaults:\n- {scope: {path: _posts/sub}, values: {permalink: '/sub/:title/'}}\n" +
    "- {scope: {path: '', type: posts}, values: {categories: [all]}}",
};

for (const [name, settings] of Object.entries(JEKYLL_SETTINGS)) {
  Deno.test(`an import has the addresses, anchors and ids that Jekyll gives: ${name}`, async () => {
    const usual = "plugins: [jekyll-feed]\ninclude: [_pages, .htaccess]\nexclude: [skipped]\n" +
      "collections: {guides: {output: true}, private: {}}\n";
    const box = await imported("jekyll", JEKYLL_SITE, usual + settings);
    await run(box, findProgram("jekyll"), "build", "--source=old", "--destination=theirs");
    assertSameSite(box, "feed.xml", 10);
  });
}
