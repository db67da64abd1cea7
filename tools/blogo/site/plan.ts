import { collect, type Problem } from "../../../characters/cassandra.ts";
import type { Blog } from "../source/mod.ts";
import { STYLESHEET, stylesheet } from "../theme/mod.ts";
import { splitBaseUrl } from "../html/mod.ts";
import type { PageCache } from "../cache/mod.ts";
import { atomFeed, sitemap } from "./feeds.ts";
import { FilePlan, type SiteFiles } from "./files.ts";
import { homeListing, postsListing, tagListing } from "./listings.ts";
import { type Listing, Pages } from "./pages.ts";
import { redirectPage, redirectsOf } from "./redirects.ts";
import { Templates } from "./templates/mod.ts";
import { type Content, View } from "./view.ts";

const encoder = new TextEncoder();

/** Links start with the base URL, with only its path (for a preview), or are relative. */
export type Links = "absolute" | "path" | "relative";

/** Decides which files the site has, and renders those that the cache does not vouch for. */
export function planFiles(
  content: Content,
  links: Links,
  cache: PageCache | undefined,
  problems: Problem[],
): SiteFiles {
  const { blog, tags, rendered } = content;
  const views = new Map<string, View>();
  const viewAt = (root: string): View =>
    views.get(root) ?? views.set(root, new View(content, root)).get(root)!;
  const contentsRead = (): number =>
    views.values().reduce((sum, view) => sum + view.contentsRead, 0);
  const templates = new Templates(blog.templates, problems);
  const pages = new Pages(templates, (path) => viewAt(rootFrom(path, blog, links)));
  const plan = new FilePlan(problems);

  function add(path: string, origin: string, render: () => string, docKey = "", line = 1): void {
    const make = (): Uint8Array<ArrayBuffer> => encoder.encode(render());
    const digest = cache?.get(docKey + path);
    if (digest) return plan.add(path, { origin, line, digest, bytes: make });
    const readBefore = contentsRead();
    const bytes = collect(problems, make) ?? new Uint8Array();
    // A page that shows other docs' contents depends on more than its key covers.
    if (contentsRead() === readBefore) cache?.set(docKey + path, bytes);
    plan.add(path, { origin, line, bytes: () => bytes });
  }

  /** A user's own file of the same name wins over an extra. */
  function addExtra(path: string, origin: string, render: () => string): void {
    if (plan.isFree(path)) add(path, origin, render);
  }

  const listed: string[] = [];
  function addListing(listing: Listing, origin: string, how: typeof addExtra): void {
    for (const [index, { path }] of listing.pages.entries()) {
      how(path, origin, () => pages.list(listing, index));
      listed.push(path);
    }
  }

  addListing(homeListing(blog), "the home page", add);
  addListing(postsListing(blog), "the list of posts", add);
  for (const [kind, docs] of [["post", blog.posts], ["static", blog.statics]] as const) {
    for (const doc of docs) {
      add(
        doc.path,
        doc.file,
        () => pages.single(doc, kind),
        rendered.get(doc)?.key,
        doc.addressLine,
      );
    }
  }
  for (const { path, file } of blog.resources) plan.add(path, { origin: file, copyOf: file });
  const resources = new Set(blog.resources.map(({ path }) => path));
  for (const [path, file] of content.attachments) {
    if (!resources.has(path)) plan.add(path, { origin: file, copyOf: file });
  }
  for (const { path, to, origin, line } of redirectsOf(blog)) {
    const { base_url, language } = blog.config;
    const page = (): string =>
      redirectPage(to(rootFrom(path, blog, links)), to(base_url), language);
    add(path, origin, page, "", line);
  }

  for (const tag of tags.values()) {
    addListing(tagListing(tag, blog), tag.posts[0]!.file, addExtra);
  }
  addExtra("tags.html", "the list of tags", () => pages.generated("tags.html", "tags"));
  addExtra("404.html", "the 404 page", () => pages.generated("404.html", "not_found"));
  if (templates.mention(STYLESHEET)) addExtra(STYLESHEET, "the theme", stylesheet);
  if (splitBaseUrl(blog.config.base_url).origin) {
    const lists = [...listed, "tags.html"].map((path) => ({ path, address: path }));
    const all = new Map(
      [...lists, ...blog.posts, ...blog.statics].map((page) => [page.path, page]),
    );
    all.delete("404.html");
    addExtra(blog.config.feed_path, "the feed", () => atomFeed(viewAt(blog.config.base_url)));
    addExtra(
      "sitemap.xml",
      "the sitemap",
      () => sitemap(viewAt(blog.config.base_url), [...all.values()]),
    );
  }
  return plan.files;
}

/** How the page at `path` reaches the site's root. */
function rootFrom(path: string, { config }: Blog, links: Links): string {
  if (links === "absolute") return config.base_url;
  if (links === "path") return splitBaseUrl(config.base_url).basePath;
  return path.split("/").slice(1).map(() => "..").join("/") || ".";
}
