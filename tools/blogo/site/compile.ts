import { BadInput, type Problem } from "../../../characters/cassandra.ts";
import { type Doc, readBlog } from "../source/mod.ts";
import { digest, PageCache, Store } from "../cache/mod.ts";
import { renderDocs } from "./render_docs.ts";
import type { SiteFiles } from "./files.ts";
import { type Links, planFiles } from "./plan.ts";
import { gatherTags } from "./tags.ts";
import type { Content } from "./view.ts";

export interface Settings {
  links: Links;
  drafts: boolean;
  cache: boolean;
}

export interface Site extends Content {
  files: SiteFiles;
}

/** Reads and renders a blog, and writes nothing but its cache. Throws all its problems together. */
export async function compileSite(folder: string, settings: Settings): Promise<Site> {
  const problems: Problem[] = [];
  const source = readBlog(folder, problems);
  const shown = (doc: Doc): boolean => settings.drafts || !doc.flags.has("Draft");
  const blog = {
    ...source,
    posts: source.posts.filter(shown),
    statics: source.statics.filter(shown),
  };

  const store = settings.cache ? new Store(folder) : undefined;
  const rendered = await renderDocs(blog, store, problems);
  const content = { blog, rendered, tags: gatherTags(blog.posts) };
  const pageCache = store && new PageCache(store, siteKey(content, settings.links));
  const files = planFiles(content, settings.links, pageCache, problems);
  if (problems.length === 0) pageCache?.save();
  store?.trim();
  if (problems.length > 0) throw new BadInput(problems);
  return { ...content, files };
}

/** Covers all that a template can read, except the docs' contents. */
function siteKey(
  { blog: { config, templates, posts, statics }, rendered }: Content,
  links: Links,
): string {
  const outline = (doc: Doc): unknown[] => {
    const { preview, toc } = rendered.get(doc) ?? {};
    return [doc.path, doc.title, doc.date, doc.tags, [...doc.flags], preview, toc];
  };
  const texts = [...templates].map(([name, { text }]) => [name, text]);
  return digest(JSON.stringify([links, config, texts, posts.map(outline), statics.map(outline)]));
}
