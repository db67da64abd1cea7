import { BadInput, type Problem } from "../../../characters/cassandra.ts";
import { warn } from "../../../characters/weems.ts";
import { type Doc, readBlog } from "../source/mod.ts";
import { digest, PageCache, Store } from "../cache/mod.ts";
import { renderDocs } from "./render_docs.ts";
import type { SiteFiles } from "./files.ts";
import { type Links, planFiles } from "./plan.ts";
import { resolveLinks } from "./links.ts";
import { choosePublished } from "./publishing.ts";
import { gatherTags } from "./tags.ts";
import type { Content } from "./view.ts";

export interface Settings {
  links: Links;
  drafts: boolean;
  future?: boolean;
  cache: boolean;
}

export interface Site extends Content {
  files: SiteFiles;
}

/** Reads and renders a blog, and writes nothing but its cache. Throws all its problems together. */
export async function compileSite(folder: string, settings: Settings): Promise<Site> {
  const problems: Problem[] = [];
  const { blog, withheld } = choosePublished(await readBlog(folder, problems), settings);
  const store = settings.cache ? new Store(folder) : undefined;
  const rendered = await renderDocs(blog, store, problems);
  for (const doc of [...blog.posts, ...blog.statics]) {
    for (const warning of [...doc.warnings, ...rendered.get(doc)?.outline.warnings ?? []]) {
      warn({ ...warning, file: doc.file });
    }
  }
  const resolved = resolveLinks(blog, rendered, { withheld, local: settings.links === "relative" });
  const content = { blog, rendered, tags: gatherTags(blog.posts), ...resolved };
  const pageCache = store && new PageCache(store, siteKey(content, settings.links));
  const files = planFiles(content, settings.links, pageCache, problems);
  if (problems.length === 0) pageCache?.save();
  store?.trim();
  if (problems.length > 0) throw new BadInput(problems);
  return { ...content, files };
}

/** Covers all that a template can read, except the docs' contents. */
function siteKey(
  { blog: { config, templates, posts, statics }, rendered, links: targets }: Content,
  links: Links,
): string {
  const outline = (doc: Doc): unknown[] => {
    const { preview, toc } = rendered.get(doc)?.outline ?? {};
    return [{ ...doc, body: null }, preview, toc, [...targets.get(doc) ?? []]];
  };
  const texts = [...templates].map(([name, { text }]) => [name, text]);
  return digest(JSON.stringify([links, config, texts, posts.map(outline), statics.map(outline)]));
}
