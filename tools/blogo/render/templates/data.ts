/** What templates can read. docs/templates.md describes each name. */
import type { Html } from "./engine.ts";

export interface TagData {
  name: string;
  color: string;
  text_color: string;
}

export interface PostData {
  title: string;
  slug: string;
  url: string;
  date: string;
  iso_date: string;
  tags: TagData[];
  preview: Html;
  content: Html;
}

export interface SiteData {
  title: string;
  description: string;
  author: string;
  language: string;
  home_url: string;
  posts: PostData[];
  pages: PostData[];
}

export interface PageData {
  kind: "home" | "list" | "post" | "static";
  title: string;
}

export interface TemplateData {
  site: SiteData;
  page: PageData;
  post: PostData | null;
  posts: PostData[];
  is_preview: boolean;
  page_title: string;
  base_url: Html;
  image_dir: Html;
  head: Html;
  content_header: Html;
  footer: Html;
  post_url: string;
  post_title: string;
  post_date: string;
  tags: Html;
  post_content: Html;
  post_index: Html;
}

/** The names in a piece of data: a single value, anything at all, a list, or fields. */
export type Shape = "value" | "anything" | [Shape] | { [name: string]: Shape };

type ShapeOf<T> = { [Name in keyof T]: Shape };

const TAG: ShapeOf<TagData> = { name: "value", color: "value", text_color: "value" };

const POST: ShapeOf<PostData> = {
  title: "value",
  slug: "value",
  url: "value",
  date: "value",
  iso_date: "value",
  tags: [TAG],
  preview: "value",
  content: "value",
};

const SITE: ShapeOf<SiteData> = {
  title: "value",
  description: "value",
  author: "value",
  language: "value",
  home_url: "value",
  posts: [POST],
  pages: [POST],
};

const PAGE: ShapeOf<PageData> = { kind: "value", title: "value" };

export const TEMPLATE_SHAPE: ShapeOf<TemplateData> = {
  site: SITE,
  page: PAGE,
  post: POST,
  posts: [POST],
  is_preview: "value",
  page_title: "value",
  base_url: "value",
  image_dir: "value",
  head: "value",
  content_header: "value",
  footer: "value",
  post_url: "value",
  post_title: "value",
  post_date: "value",
  tags: "value",
  post_content: "value",
  post_index: "value",
};
