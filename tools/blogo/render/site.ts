import { BadInput, collect, type Problem } from "../../../characters/cassandra.ts";
import { type Blog, type Doc, readBlog } from "../source/mod.ts";
import { STYLESHEET, themeFile } from "../theme/mod.ts";
import { FilePlan, type SiteFiles } from "./files.ts";
import { renderMarkdown } from "./markdown.ts";
import { Pages } from "./pages.ts";
import { Templates } from "./templates/mod.ts";
import { type Rendered, View } from "./view.ts";

export interface Settings {
  /** Links are relative, so that they work from file://. */
  local: boolean;
}

export interface Site {
  blog: Blog;
  files: SiteFiles;
}

/** Reads and renders a blog, and writes nothing. Throws all its problems together. */
export function compileSite(folder: string, settings: Settings): Site {
  const problems: Problem[] = [];
  const blog = readBlog(folder, problems);
  const rendered = new Map([...blog.posts, ...blog.statics].map((doc) => {
    const [preview = "", content = ""] = [doc.preview, doc.body]
      .map((passage) => collect(problems, () => renderMarkdown(passage, doc.file)));
    return [doc, { preview, content }];
  }));
  const templates = new Templates(blog.templates, problems);
  const pages = new Pages(templates, viewFinder(blog, rendered, settings));

  const plan = new FilePlan(problems);
  const add = (path: string, origin: string, render: () => string): void =>
    plan.addText(path, origin, collect(problems, render) ?? "");
  add("index.html", "the home page", () => {
    return pages.list("index.html", { kind: "home", title: blog.config.title }, homePosts(blog));
  });
  add("posts.html", "the list of posts", () => {
    return pages.list("posts.html", { kind: "list", title: "Posts" }, blog.posts);
  });
  for (const doc of blog.posts) add(doc.path, doc.file, () => pages.single(doc, "post"));
  for (const doc of blog.statics) add(doc.path, doc.file, () => pages.single(doc, "static"));
  for (const { path, file } of blog.resources) plan.addCopy(path, file);
  if (templates.mention(STYLESHEET) && !plan.files.has(STYLESHEET)) {
    add(STYLESHEET, "the theme's stylesheet", () => themeFile(STYLESHEET));
  }

  if (problems.length > 0) throw new BadInput(problems);
  return { blog, files: plan.files };
}

function homePosts({ posts, config }: Blog): Doc[] {
  const flagged = posts.filter((post) => post.flags.has("Home"));
  return (flagged.length > 0 ? flagged : posts).slice(0, config.num_home_posts);
}

function viewFinder(
  blog: Blog,
  rendered: ReadonlyMap<Doc, Rendered>,
  { local }: Settings,
): (path: string) => View {
  const views = new Map<string, View>();
  return (path) => {
    const upwards = path.split("/").slice(1).map(() => "..").join("/") || ".";
    const root = local ? upwards : blog.config.base_url;
    if (!views.has(root)) views.set(root, new View(blog, rendered, root));
    return views.get(root)!;
  };
}
