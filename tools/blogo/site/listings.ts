import type { Blog, Doc } from "../source/mod.ts";
import type { Listing } from "./pages.ts";
import type { SiteTag } from "./tags.ts";

export function homeListing({ posts, config }: Blog): Listing {
  const flagged = posts.filter((post) => post.home);
  const docs = (flagged.length > 0 ? flagged : posts).slice(0, config.num_home_posts);
  return { kind: "home", title: config.title, pages: [{ path: "index.html", docs }] };
}

export function postsListing({ posts, config }: Blog): Listing {
  return {
    kind: "list",
    title: "Posts",
    pages: paginate(posts, config.page_size, "posts", "page"),
  };
}

export function tagListing(tag: SiteTag, { config }: Blog): Listing {
  const stem = tag.path.slice(0, -".html".length);
  const pages = paginate(tag.posts, config.page_size, stem, stem);
  return { kind: "tag", title: `Tagged ${tag.name}`, tag, pages };
}

/** The first page is `stem.html`, and the others are numbered in `folder`. */
function paginate(docs: Doc[], pageSize: number, stem: string, folder: string): Listing["pages"] {
  const size = pageSize || docs.length || 1;
  return Array.from({ length: Math.ceil(docs.length / size) || 1 }, (_, index) => ({
    path: index === 0 ? `${stem}.html` : `${folder}/${index + 1}.html`,
    docs: docs.slice(index * size, (index + 1) * size),
  }));
}
