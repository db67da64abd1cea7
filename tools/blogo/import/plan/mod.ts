/** Decides every file of the new blog. It writes nothing. */
import type { Problem } from "../../../../characters/cassandra.ts";
import { parseAddress } from "../../source/mod.ts";
import type { OldFile, OldSite } from "../old/mod.ts";
import { addDocument } from "./documents.ts";
import { Draft, type NewFile } from "./draft.ts";
import { Destinations } from "./links.ts";
import { choosePermalink } from "./permalink.ts";
import { placePages } from "./placement.ts";
import { planRedirects } from "./redirects.ts";

export interface ImportPlan {
  /** By path in the blog's folder. */
  files: ReadonlyMap<string, NewFile>;
  /** Their files are paths in the blog's folder. */
  todos: Problem[];
  counts: Record<
    "posts" | "pages" | "drafts" | "files" | "addresses" | "kept" | "redirects",
    number
  >;
}

export async function planImport(site: OldSite): Promise<ImportPlan> {
  const draft = new Draft();
  draft.claimFile("index.html");
  draft.claimFile("posts.html");
  const feedPath = site.feedPath && claimFeed(site.feedPath, draft);

  const placed = placePages(site, draft);
  for (const file of filesInUse(site)) draft.publish(file);
  const copies = draft.files.size;
  const redirects = planRedirects(site, placed, draft);
  const permalink = choosePermalink(placed);
  const destinations = new Destinations(site, placed);
  for (const one of placed) await addDocument(one, destinations, permalink, draft);

  const config = {
    title: site.title ?? (site.origin.replace(/^.*\//, "") || "Blog"),
    base_url: site.origin + site.basePath || "/",
    description: site.description,
    author: site.author,
    language: site.language,
    permalink,
    feed_path: feedPath === "feed.xml" ? undefined : feedPath,
    smart_punctuation: site.dialect.smartPunctuation || undefined,
    emoji: site.dialect.emoji || undefined,
    search: true,
    redirects: Object.keys(redirects).length > 0 ? redirects : undefined,
  };
  draft.files.set("config.json", { text: `${JSON.stringify(config, null, 2)}\n` });
  if (!site.origin) {
    const remedy = `Put it in ${site.configFile} and import again, which keeps the feed's ids.`;
    draft.todo("config.json", `The site does not name its host, so it has no feed. ${remedy}`, 3);
  }

  const published = placed.filter(({ page }) => !page.draft);
  const posts = published.filter(({ page }) => page.kind === "post").length;
  const counts = {
    posts,
    pages: published.length - posts,
    drafts: placed.length - published.length,
    files: copies,
    addresses: published.length,
    // The home page is still at its address, though its text is not.
    kept: published.filter(({ page, path }) => [path, "index.html"].includes(page.path)).length,
    redirects: published.flatMap(({ aliases }) => aliases).length + Object.keys(redirects).length,
  };
  return { files: draft.files, todos: draft.todos, counts };
}

function claimFeed(path: string, draft: Draft): string | undefined {
  const isFit = /^\w[\w./-]*$/.test(path) && typeof parseAddress(path, "") === "string";
  const file = path.replace(/\/$/, "/index.xml");
  return isFit && draft.claimFile(file) ? file : undefined;
}

/** A theme's file gives way to the site's own, and is only wanted if a page mentions it. */
function filesInUse({ files, pages }: OldSite): OldFile[] {
  const texts = files.some(({ optional }) => optional)
    ? pages.map(({ body, image }) => `${body} ${image}`).join("\n")
    : "";
  const byPath = new Map<string, OldFile>();
  for (const file of files) {
    const path = file.path.normalize();
    const isWanted = !file.optional || (!byPath.has(path) && texts.includes(path));
    if (isWanted) byPath.set(path, { ...file, path });
  }
  return [...byPath.values()];
}
