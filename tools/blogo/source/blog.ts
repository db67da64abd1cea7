import { join } from "node:path";
import {
  collect,
  errorCode,
  explain,
  Failure,
  type Problem,
} from "../../../characters/cassandra.ts";
import { exists, readText } from "../../../characters/linus/mod.ts";
import { Logger } from "../../../characters/weems.ts";
import { type Config, readConfig } from "./config.ts";
import { isHiddenOrLeftover, isLeftover, listFiles } from "./files.ts";
import { type Header, parseDoc, type Passage } from "./header.ts";

const log = new Logger("blogo");

export const INPUT_FOLDERS = ["posts", "static", "templates", "resources"];

const DOC_NAME = /(?:^|\/)(?:(\d+)_)?([^/]+)\.(?:md|markdown)$/i;

/** A post or a static page. */
export interface Doc extends Header {
  file: string;
  /** The number at the start of the file's name, or 0. */
  number: number;
  slug: string;
  /** Where its page goes in the site. */
  path: string;
  body: Passage;
}

export interface Template {
  file: string;
  text: string;
}

export interface Blog {
  folder: string;
  config: Config;
  /** Newest first. */
  posts: Doc[];
  statics: Doc[];
  /** The blog's own templates, by path below templates/ without `.html`. */
  templates: Map<string, Template>;
  resources: { file: string; path: string }[];
}

/** Reads all that can be read, and adds the rest to `problems`. */
export function readBlog(folder: string, problems: Problem[]): Blog {
  requireBlog(folder);
  return {
    folder,
    config: readConfig(join(folder, "config.json"), problems),
    posts: readDocs(join(folder, "posts"), "post", problems).sort(newestFirst),
    statics: readDocs(join(folder, "static"), "static", problems)
      .sort((a, b) => a.number - b.number),
    templates: readTemplates(join(folder, "templates"), problems),
    resources: listFiles(join(folder, "resources"), isLeftover, problems)
      .map(({ path, relative }) => ({ file: path, path: relative.normalize() })),
  };
}

export function requireBlog(folder: string): void {
  try {
    Deno.lstatSync(join(folder, "config.json"));
  } catch (cause) {
    const absence = exists(folder) ? "it has no config.json" : "it does not exist";
    const why = errorCode(cause) !== "ENOENT"
      ? explain(cause)
      : `${absence}. Check the path, or run "ro blogo init".`;
    throw new Failure(`Cannot read a blog in "${folder}": ${why}`, { cause });
  }
}

/** Reads `12_some-name.md`. Undefined if the file is not Markdown. */
export function parseDocName(relative: string): { number: number; slug: string } | undefined {
  // macOS may hand over an accent as a separate character; the URL must not depend on that.
  const [, number = 0, slug] = DOC_NAME.exec(relative.normalize()) ?? [];
  return slug === undefined ? undefined : { number: Number(number), slug };
}

function readDocs(folder: string, kind: "post" | "static", problems: Problem[]): Doc[] {
  return listFiles(folder, isHiddenOrLeftover, problems).flatMap(({ path: file, relative }) => {
    const name = parseDocName(relative);
    if (!name) {
      log.warn(
        `${file}: Skipped. End a ${kind}'s name in .md, and keep other files in resources/.`,
      );
      return [];
    }
    const parsed = collect(problems, () => parseDoc(readText(file), file, kind, problems));
    const path = `${kind === "post" ? "posts/" : ""}${name.slug}.html`;
    return parsed ? [{ ...parsed, ...name, file, path }] : [];
  });
}

function newestFirst(a: Doc, b: Doc): number {
  if (a.isoDate !== b.isoDate) return a.isoDate < b.isoDate ? 1 : -1;
  return b.number - a.number || (a.slug < b.slug ? -1 : 1);
}

function readTemplates(folder: string, problems: Problem[]): Map<string, Template> {
  const templates = new Map<string, Template>();
  for (const { path: file, relative } of listFiles(folder, isHiddenOrLeftover, problems)) {
    const name = relative.replace(/\.html$/i, "");
    if (/\.(?:hbs|handlebars|htm)$/i.test(name)) {
      log.warn(`${file}: Skipped. End a template's name in .html.`);
    }
    const text = name === relative ? undefined : collect(problems, () => readText(file));
    if (text !== undefined) templates.set(name, { file, text });
  }
  return templates;
}
