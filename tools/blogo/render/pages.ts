import type { Doc } from "../source/mod.ts";
import {
  escapeHtml,
  html,
  type PageData,
  type PostData,
  type TagData,
  type TemplateData,
  type Templates,
} from "./templates/mod.ts";
import type { View } from "./view.ts";

/** Puts whole pages together from the templates. */
export class Pages {
  constructor(readonly templates: Templates, readonly viewFrom: (path: string) => View) {}

  /** The page of one post or static page. */
  single(doc: Doc, kind: "post" | "static"): string {
    const view = this.viewFrom(doc.path);
    const post = view.ownPost(doc);
    const data = withPost(baseData(view, { kind, title: doc.title }), post, false);
    data.post_content = html(this.templates.render("post_content", data));
    return this.#frame("post", data);
  }

  /** A page of previews. */
  list(path: string, page: PageData, docs: Doc[]): string {
    const view = this.viewFrom(path);
    const data = { ...baseData(view, page), posts: docs.map((doc) => view.post(doc)) };
    const previews = data.posts.map((post) =>
      this.templates.render("post_content", withPost(data, post, true))
    );
    data.post_content = data.post_index = html(previews.join(""));
    return this.#frame(page.kind === "home" ? "index" : "posts", data);
  }

  #frame(template: "index" | "post" | "posts", data: TemplateData): string {
    // Bottom up, so that each part may include the ones after it.
    for (const part of ["footer", "content_header", "head"] as const) {
      data[part] = html(this.templates.render(part, data));
    }
    return this.templates.render(template, data);
  }
}

function baseData(view: View, page: PageData): TemplateData {
  return {
    site: view.site,
    page,
    post: null,
    posts: view.site.posts,
    is_preview: false,
    page_title: view.site.title,
    base_url: html(view.root),
    image_dir: html(view.imageFolder),
    head: "",
    content_header: "",
    footer: "",
    post_url: "",
    post_title: "",
    post_date: "",
    tags: "",
    post_content: "",
    post_index: "",
  };
}

function withPost(data: TemplateData, post: PostData, preview: boolean): TemplateData {
  return {
    ...data,
    post,
    is_preview: preview,
    post_url: post.url,
    post_title: post.title,
    post_date: post.date,
    tags: html(post.tags.map(tagMarkup).join("")),
    post_content: preview ? post.preview : post.content,
  };
}

function tagMarkup({ name, color }: TagData): string {
  return `<div class="post-tag" style="background-color: ${escapeHtml(color)}">` +
    `<div class="tag-content">${escapeHtml(name)}</div></div>`;
}
