import type { Problem } from "../../../characters/cassandra.ts";

/** What a build needs of every doc, also of those whose page it leaves alone. */
export interface Outline {
  preview: string;
  toc: string;
  /** The addresses in it that may name a file of the blog, as they stand in the HTML. */
  links: string[];
  /** The line of each link to a Markdown file, which may turn out to lead nowhere. */
  lines?: Record<string, number>;
  warnings: Omit<Problem, "file">[];
  /** For the search page: each distinct word, with spaces between. */
  words?: string;
}

/** A doc's HTML, with its addresses still to be placed. */
export interface Rendered {
  outline: Outline;
  /** As UTF-8, which takes less memory than a string, and goes into the cache as it is. */
  content: Uint8Array<ArrayBuffer>;
}

/** The HTML, or what is wrong. */
export type Outcome = Rendered | Problem[];
