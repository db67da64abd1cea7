/** Leads links that name a source file to its place in the site, and finds what they need published. */
import { posix } from "node:path";
import { unescape } from "node:querystring";
import { warn } from "../../../characters/weems.ts";
import { encodePath, splitBaseUrl } from "../html/mod.ts";
import type { Rendered } from "../markdown/mod.ts";
import { type Blog, type Doc, linesOfAddress } from "../source/mod.ts";
import { Attachments } from "./attachments.ts";
import { findFile } from "./files.ts";

export interface ResolvedLinks {
  /** For each doc, what stands in for an address, as its own page would write it. */
  links: Map<Doc, Map<string, string>>;
  /** The source file behind each path in the site. */
  attachments: Map<string, string>;
}

/** `withheld` are the docs that this build leaves out. `local` links must name files exactly. */
export function resolveLinks(
  blog: Blog,
  rendered: ReadonlyMap<Doc, Rendered>,
  { withheld, local }: { withheld: Doc[]; local: boolean },
): ResolvedLinks {
  const docs = [...blog.posts, ...blog.statics];
  const bySource = new Map(docs.map((doc) => [doc.source, doc]));
  const resources = new Set(blog.resources.map(({ path }) => path));
  const pages = new Set(docs.map(({ path }) => path));
  const attachments = new Attachments(blog, withheld);
  const { basePath } = splitBaseUrl(blog.config.base_url);

  /** The address in the site that `path` should lead to, if that is not what it says. */
  function targetOf(path: string, doc: Doc): string | undefined {
    const said = path.startsWith("/")
      ? path.startsWith(`${basePath}/`) ? path.slice(basePath.length + 1) : "../"
      : posix.join(posix.dirname(doc.path), path);
    if (resources.has(said)) return undefined;
    const sources = sourcesFor(path, doc);
    for (const source of sources) {
      const resource = source.replace(/^resources\//, "");
      const found = bySource.get(source)?.address ?? attachments.publish(source) ??
        (resource !== source && resources.has(resource) ? resource : undefined);
      if (found !== undefined) return found;
    }
    if (attachments.publishAt(said)) return undefined;
    if (/^[^/].*\.(?:md|markdown)$/i.test(path)) {
      const why = withheld.some(({ source }) => sources.includes(source))
        ? "is not published. Publish it, or remove the link."
        : "is no post or page of this blog. Correct the link.";
      warn({ file: doc.file, line: linesOfAddress(path, doc)[0], message: `"${path}" ${why}` });
    }
    // No server is there to add ".html" or "/index.html".
    return local && !pages.has(said) && !said.endsWith("/") ? findFile(pages, said) : undefined;
  }

  const links = new Map<Doc, Map<string, string>>();
  for (const doc of docs) {
    const own = new Map<string, string>();
    for (const address of [...rendered.get(doc)?.outline.links ?? [], doc.image]) {
      const [, typed = "", suffix] = /^((?:&#?\w+;|[^?#])*)(.*)$/s.exec(address)!;
      if (!typed || /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(typed)) continue;
      const path = unescape(typed.replaceAll("&amp;", "&").replace(/&#(?:39|x27);/g, "'"))
        .normalize();
      // Other generators look for a post's image from the site's root.
      const fromRoot = path.replace(/^\//, "");
      const target = targetOf(path, doc) ??
        (address === doc.image && resources.has(fromRoot) ? fromRoot : undefined);
      if (target !== undefined) own.set(address, relativeAddress(doc.path, target) + suffix);
    }
    if (own.size > 0) links.set(doc, own);
  }
  return { links, attachments: attachments.finish() };
}

function sourcesFor(path: string, doc: Doc): string[] {
  const fromTop = /^@?\/(.*)/s.exec(path)?.[1];
  if (fromTop === undefined) return [posix.join(posix.dirname(doc.source), path)];
  if (path.startsWith("/") && !/\.(?:md|markdown)$/i.test(path)) return [];
  return [`posts/${fromTop}`, `static/${fromTop}`, fromTop];
}

function relativeAddress(fromPath: string, address: string): string {
  const route = posix.relative(posix.dirname(`/${fromPath}`), `/${address}`) || ".";
  return encodePath(route) + (address === "" || address.endsWith("/") ? "/" : "");
}
