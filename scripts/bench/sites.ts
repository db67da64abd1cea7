/** The same posts as a source for each generator, all with highlighting, tags, feed and sitemap. */
import type { Post } from "./posts.ts";

type Files = Record<string, string>;

function postFiles(posts: Post[], folder: string, write: (post: Post) => string): Files {
  return Object.fromEntries(
    posts.map((post, index) => [`${folder}/post-${index}.md`, write(post)]),
  );
}

export function withFrontMatter({ title, date, tags, preview, body }: Post): string {
  const fields = Object.entries({ title, date, tags, summary: preview });
  return `---\n${
    fields.map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`).join("")
  }---\n${body}`;
}

export function blogoSite(posts: Post[]): Files {
  return {
    "config.json": JSON.stringify({ title: "Bench", base_url: "https://example.com" }),
    ...postFiles(posts, "posts", withFrontMatter),
  };
}

export function hugoSite(posts: Post[]): Files {
  const meta =
    '<meta name="description" content="{{.Summary | plainify}}"><link rel="canonical" href="{{.Permalink}}">' +
    '<meta property="og:url" content="{{.Permalink}}"><meta property="og:title" content="{{.Title}}">';
  const page = (main: string): string =>
    `<!doctype html><title>{{.Title}}</title>${meta}<a href="{{.Site.Home.Permalink}}">{{.Site.Title}}</a><main>${main}</main>`;
  const neighbours = ["Prev", "Next"].map((side) =>
    `{{with .${side}InSection}}<a href="{{.Permalink}}">{{.Title}}</a>{{end}}`
  ).join("");
  const tags = '{{range .GetTerms "tags"}}<a href="{{.Permalink}}">{{.Title}}</a>{{end}}';
  const card = `<h2><a href="{{.Permalink}}">{{.Title}}</a></h2>{{.Date}}${tags}{{.Summary}}`;
  return {
    "hugo.json": JSON.stringify({
      baseURL: "https://example.com/",
      title: "Bench",
      uglyURLs: true,
      taxonomies: { tag: "tags" },
      outputs: { home: ["html", "rss"], section: ["html"], taxonomy: ["html"], term: ["html"] },
      services: { rss: { limit: 20 } },
      markup: {
        highlight: { noClasses: false },
        goldmark: { renderer: { unsafe: true }, extensions: { typographer: { disable: true } } },
      },
    }),
    "layouts/single.html": page(`<h1>{{.Title}}</h1>{{.Date}}${tags}{{.Content}}${neighbours}`),
    "layouts/section.html": page(
      '{{range .Pages.GroupByDate "2006"}}<h2>{{.Key}}</h2>{{range .Pages}}<li>{{.Date.Format "Jan 2"}}' +
        ' <a href="{{.Permalink}}">{{.Title}}</a></li>{{end}}{{end}}',
    ),
    "layouts/list.html": page(`{{range .Pages}}${card}{{end}}`),
    "layouts/home.html": page(`{{range first 5 .Site.RegularPages}}${card}{{end}}`),
    ...postFiles(posts, "content/posts", withFrontMatter),
  };
}

export function eleventySite(posts: Post[], modules: string): Files {
  const cards = (list: string): string =>
    `{% for p in ${list} %}<h2><a href="{{p.url}}">{{p.data.title}}</a></h2>{{p.date}}{{p.data.summary}}{% endfor %}`;
  const page = (front: object, text: string): string =>
    `---\n${JSON.stringify(front)}\n---\n${text}`;
  const plugin = JSON.stringify(`${modules}/@11ty/eleventy-plugin-syntaxhighlight`);
  return {
    "eleventy.config.cjs": `module.exports = (config) => {
      config.addPlugin(require(${plugin}));
      config.addCollection("newest", (all) => all.getFilteredByGlob("posts/*.md").reverse());
      return { markdownTemplateEngine: false };
    };`,
    "_includes/post.njk":
      "<!doctype html><title>{{title}}</title><h1>{{title}}</h1>{{tags}}{{content | safe}}",
    "posts/posts.json": JSON.stringify({ layout: "post.njk" }),
    "index.njk": cards("collections.newest.slice(0, 5)"),
    "all.njk": cards("collections.newest"),
    "tag.njk": page(
      {
        pagination: { data: "collections", size: 1, alias: "tag", filter: ["all", "newest"] },
        permalink: "tags/{{tag}}.html",
      },
      cards("collections[tag]"),
    ),
    "feed.njk": page(
      { permalink: "feed.xml" },
      "<feed>{% for p in collections.newest.slice(0, 20) %}<entry>{{p.content}}</entry>{% endfor %}</feed>",
    ),
    "sitemap.njk": page(
      { permalink: "sitemap.xml" },
      "<urlset>{% for p in collections.newest %}<url>{{p.url}}</url>{% endfor %}</urlset>",
    ),
    ...postFiles(posts, "posts", withFrontMatter),
  };
}
