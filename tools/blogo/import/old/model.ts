/**
 * An old site in no generator's terms. A `source` is a file of the old site, below its root.
 * A `path` is the file that the generator wrote, such as `2021/03/trip/index.html`.
 */
import type { Moment } from "./moment.ts";
import type { Data } from "./values.ts";

export interface OldSite {
  generator: "Hugo" | "Jekyll" | "Zola";
  configFile: string;
  title?: string;
  description?: string;
  author?: string;
  language?: string;
  /** Such as `https://example.com`, or "" if the site does not say. */
  origin: string;
  /** Such as `/blog`, or "". */
  basePath: string;
  feedPath?: string;
  /** Whether the site shows posts that are dated in the future. */
  showsFuture: boolean;
  pages: OldPage[];
  files: OldFile[];
  lists: OldList[];
  /** The addresses in the main menu, in order, if the site declares one. */
  menu?: string[];
  dialect: Dialect;
}

export interface OldPage {
  source: string;
  /** Its place among the content without an extension: `go/maps`, or `trip/index` for a bundle. */
  name: string;
  kind: "post" | "page";
  path: string;
  aliases: string[];
  /** The files that were published beside it, by their path from its folder. */
  assets: OldFile[];
  feedId?: string;
  title: string;
  date?: Moment;
  updated?: Moment;
  draft: boolean;
  tags: string[];
  categories: string[];
  description?: string;
  summary?: string;
  author?: string;
  image?: string;
  toc: boolean;
  /** Set on a translation. */
  language?: string;
  /** The front matter that means nothing to the generator or to blogo. */
  params: Data;
  /** All its front matter, with the site's defaults, as its template tags see it. */
  data: Data;
  body: string;
  isHtml: boolean;
  math?: MathRules;
  /** What its author should look into. */
  todos: string[];
  /** The pages that it lists below its text. */
  children?: OldPage[];
}

export interface OldFile {
  source: string;
  path: string;
  /** Its contents, where the generator did more than copy it. */
  text?: string;
  /** A theme's file, which is only wanted if a page mentions it. */
  optional?: boolean;
}

/** A page that the generator made by itself, or that only sent its readers on. */
export interface OldList {
  source?: string;
  path: string;
  to: "posts" | "tags" | "search" | { tag: string } | { address: string };
}

/** How a page's formulas were typed. */
export interface MathRules {
  /** One dollar on each side makes a formula. */
  dollars: boolean;
  /** Markdown left formulas alone, so their backslashes are not doubled. */
  verbatim: boolean;
  /** kramdown: `$$x$$` is verbatim, and is inline unless it is a paragraph. */
  inlineDoubles: boolean;
}

/** What a generator does to the text of a page. */
export interface Dialect {
  smartPunctuation: boolean;
  emoji: boolean;
  /** Whether a link that starts with "/" starts at the base URL, and not at the host. */
  rootIsBase: boolean;
  expandTags(text: string, context: TagContext): string;
  /** Rewrites the generator's own Markdown syntax, in text whose code has been set aside. */
  adaptMarkdown(text: string, context: TagContext): string;
  /** The id of a heading with these words, before repeats are numbered. */
  headingId(words: string): string;
}

export interface TagContext {
  page: OldPage;
  /** The address from the host of the page that this source file became. */
  addressOf(source: string): string | undefined;
  /** Stands for the site's origin, which the links in the new blog can do without. */
  origin: string;
  /** Gives what to put in the text so that `typed` stays, and is listed as left to do. */
  keep(typed: string, message: string): string;
  /** Asks for a table of contents. */
  wantToc(): void;
}
