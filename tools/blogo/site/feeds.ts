/** The files that machines read. Both need a view whose root is the site's absolute URL. */
import type { Doc } from "../source/mod.ts";
import { escapeXml } from "../html/mod.ts";
import { FEED_PATH } from "./files.ts";
import type { View } from "./view.ts";

const FEED_LENGTH = 20;
const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';

export function atomFeed(view: View): string {
  const { title, description, author, language, home_url, posts } = view.site;
  const instant = (isoDate = "1970-01-01"): string => `${isoDate}T00:00:00Z`;
  const entries = posts.slice(0, FEED_LENGTH).map((post) =>
    `<entry>
<id>${post.url}</id>
<link href="${post.url}"/>
<title>${escapeXml(post.title)}</title>
<published>${instant(post.iso_date)}</published>
<updated>${instant(post.iso_date)}</updated>
${post.tags.map(({ name }) => `<category term="${escapeXml(name)}"/>\n`).join("")}\
<summary type="html">${escapeXml(String(post.preview))}</summary>
<content type="html">${escapeXml(String(post.content))}</content>
</entry>
`
  );
  return `${DECLARATION}
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${escapeXml(language)}">
<id>${home_url}</id>
<link href="${home_url}"/>
<link rel="self" href="${view.url(FEED_PATH)}"/>
<title>${escapeXml(title)}</title>
${description && `<subtitle>${escapeXml(description)}</subtitle>\n`}\
<author><name>${escapeXml(author || title)}</name></author>
<updated>${instant(posts[0]?.iso_date)}</updated>
${entries.join("")}</feed>
`;
}

export function sitemap(view: View, pages: Pick<Doc, "path" | "isoDate">[]): string {
  const urls = pages.map(({ path, isoDate }) =>
    `<url><loc>${view.url(path)}</loc>${isoDate && `<lastmod>${isoDate}</lastmod>`}</url>\n`
  );
  return `${DECLARATION}
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
${urls.join("")}</urlset>
`;
}
