/** What templates can read. docs/templates.md describes each name. */
import type { Html } from "./html.ts";

export interface TagData {
  name: string;
  url: string;
  count: number;
  color: string;
  text_color: string;
}

export interface PostData {
  title: string;
  slug: string;
  url: string;
  date: string;
  short_date: string;
  iso_date: string;
  updated: string;
  iso_updated: string;
  author: string;
  image: string;
  categories: string[];
  params: object;
  draft: boolean;
  tags: TagData[];
  preview: Html;
  toc: Html;
  content: Html;
  previous: PostData | null;
  next: PostData | null;
}

export interface SiteData {
  title: string;
  description: string;
  author: string;
  language: string;
  dir: "ltr" | "rtl";
  params: object;
  home_url: string;
  feed_url: string;
  search_url: string;
  posts: PostData[];
  pages: PostData[];
  tags: TagData[];
}

export interface PageData {
  kind: "home" | "list" | "tag" | "tags" | "post" | "static" | "not_found" | "search";
  title: string;
  description: Html;
  canonical_url: string;
  image: string;
  years: { year: string; posts: PostData[] }[];
  number: number;
  count: number;
  previous_url: string;
  next_url: string;
}

export interface TemplateData {
  site: SiteData;
  page: PageData;
  post: PostData | null;
  posts: PostData[];
  tag: TagData | null;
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

const TAG: ShapeOf<TagData> = {
  name: "value",
  url: "value",
  count: "value",
  color: "value",
  text_color: "value",
};

const POST: ShapeOf<PostData> = {
  title: "value",
  slug: "value",
  url: "value",
  date: "value",
  short_date: "value",
  iso_date: "value",
  updated: "value",
  iso_updated: "value",
  author: "value",
  image: "value",
  categories: ["value"],
  params: "anything",
  draft: "value",
  tags: [TAG],
  preview: "value",
  toc: "value",
  content: "value",
  get previous(): Shape {
    return POST;
  },
  get next(): Shape {
    return POST;
  },
};

const SITE: ShapeOf<SiteData> = {
  title: "value",
  description: "value",
  author: "value",
  language: "value",
  dir: "value",
  params: "anything",
  home_url: "value",
  feed_url: "value",
  search_url: "value",
  posts: [POST],
  pages: [POST],
  tags: [TAG],
};

const PAGE: ShapeOf<PageData> = {
  kind: "value",
  title: "value",
  description: "value",
  canonical_url: "value",
  image: "value",
  years: [{ year: "value", posts: [POST] }],
  number: "value",
  count: "value",
  previous_url: "value",
  next_url: "value",
};

export const TEMPLATE_SHAPE: ShapeOf<TemplateData> = {
  site: SITE,
  page: PAGE,
  post: POST,
  posts: [POST],
  tag: TAG,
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
