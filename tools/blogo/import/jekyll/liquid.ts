/** Liquid's tags in the text of a page. */
import { posix } from "node:path";
import { type SiteFiles, type TagContext, textOf } from "../old/mod.ts";
import {
  codeBlock,
  gist,
  parseArguments,
  replaceTags,
  Shelf,
  type TagPlace,
  video,
} from "../text/mod.ts";
import type { Config } from "./config.ts";
import { evaluate, type Scope, siteScope } from "./expressions.ts";

const RAW = /\{%-?\s*raw\s*-?%\}([^]*?)\{%-?\s*endraw\s*-?%\}/g;
const RAW_LINES = /^[ \t]*(\{%-?\s*(?:end)?raw\s*-?%\})[ \t]*\n/gm;
const TAG = new RegExp(
  [
    /\{%-?\s*(?<block>highlight|comment)\b(?<options>[^%]*?)-?%\}(?<inner>[^]*?)\{%-?\s*end\k<block>\s*-?%\}/,
    // Before Jekyll 4, post_url and link left the base URL to the author.
    /(?:\{\{\s*site\.baseurl\s*\}\}\/?(?=\{%-?\s*(?:post_url|link)\b))?\{%-?\s*(?<name>\w+|#)(?<rest>[^]{0,2000}?)-?%\}/,
    /\{\{-?(?<expression>[^]{0,500}?)-?\}\}/,
  ].map(({ source }) => source).join("|"),
);
const CONTROL_FLOW = /\{%-?\s*(?:if|unless|case|for)\b/;

/** How many includes one page may use, at any depth. It also ends one that includes itself. */
const MOST_INCLUDES = 500;

export interface Library {
  files: SiteFiles;
  config: Config;
  /** The source file of the post that a `post_url` names. */
  findPost(name: string): string | undefined;
}

export function expandLiquid(text: string, context: TagContext, library: Library): string {
  const { page, origin, addressOf } = context;
  const { files, config } = library;
  if (page.data.render_with_liquid === false) return text;
  const shown = new Shelf("s");
  let includes = 0;

  function expand(template: string, scope: Scope, giveUp: TagContext["keep"]): string {
    const live = template.replace(RAW_LINES, "$1")
      .replace(RAW, (_, raw: string) => raw.replace(/\{(?=[{%]|$)/g, (brace) => shown.put(brace)));
    // A value that depends on a condition is not known.
    const mayAssign = !CONTROL_FLOW.test(live);
    return replaceTags(live, TAG, page.isHtml, (typed, { groups, isQuiet }) => {
      const converted = groups.name === "assign" && !mayAssign ? undefined : convert(groups, scope);
      if (converted !== undefined || isQuiet) return converted ?? typed;
      return giveUp(shown.restore(typed), complaint(groups));
    });
  }

  function convert(groups: TagPlace["groups"], scope: Scope): string | undefined {
    const { block, options = "", inner = "", name, expression } = groups;
    if (expression !== undefined) return evaluate(expression, scope);
    if (block === "highlight") return codeBlock(inner, options.trim(), page.isHtml);
    if (block) return `<!--${inner.replaceAll("-->", "-- >")}-->`;
    const rest = groups.rest!.trim()
      .replace(/\{\{(.*?)\}\}/g, (typed, inside) => evaluate(inside, scope) ?? typed);
    const [first = "", second] = rest.split(/\s+/).map((word) => word.replace(/^["']|["']$/g, ""));
    switch (name) {
      case "#":
        return "";
      case "post_url":
        return addressOf(library.findPost(rest) ?? "");
      case "link":
        return addressOf(posix.join(config.source, rest)) ??
          addressOf(posix.join(config.source, textOf(config.data.collections_dir) ?? "", rest));
      case "gist":
        return gist(first, second);
      case "youtube":
        return video("YouTube", first.replace(/^.*(?:[?&]v=|\/)/, ""));
      case "vimeo":
        return video("Vimeo", first);
      case "assign":
        return assign(rest, scope);
      case "include":
      case "include_cached":
        return include(posix.join(config.source, includesFolder(config), first), rest, scope);
      case "include_relative":
        return include(posix.join(posix.dirname(page.source), first), rest, scope);
    }
  }

  /** All or nothing, so that no page is left with the pieces of a template. */
  function include(source: string, typed: string, scope: Scope): string | undefined {
    const template = ++includes <= MOST_INCLUDES ? files.text(source) : undefined;
    const args = parseArguments(typed.replace(/^\S+/, ""), (word) => evaluate(word, scope));
    if (template === undefined || [...args.values()].includes(undefined)) return undefined;
    const variables = { ...scope.variables, include: Object.fromEntries(args) };
    let isComplete = true;
    const text = expand(template, { ...scope, variables }, () => (isComplete = false, ""));
    return isComplete ? text.trim() : undefined;
  }

  const scope = siteScope(config.data, origin, config.basePath);
  scope.variables.page = page.data;
  return shown.restore(expand(text, scope, context.keep));
}

function includesFolder({ data }: Config): string {
  return textOf(data.includes_dir) ?? "_includes";
}

function assign(typed: string, scope: Scope): string | undefined {
  const [, name, expression = ""] = /^(\w+)\s*=([^]*)$/.exec(typed) ?? [];
  const value = evaluate(expression, scope);
  if (!name || value === undefined) return undefined;
  scope.variables = { ...scope.variables, [name]: value };
  return "";
}

function complaint({ name, rest = "", expression }: TagPlace["groups"]): string {
  const [first] = rest.trim().split(/\s/);
  if (name === "post_url" || name === "link") {
    return `There is no "${first}" to link to. Write the link's address.`;
  }
  const what = expression !== undefined
    ? `{{ ${expression.trim().slice(0, 60)} }}`
    : name?.startsWith("include")
    ? `the include "${first}"`
    : `the tag "${name}"`;
  return `Cannot convert ${what}. Write its Markdown or HTML instead.`;
}
