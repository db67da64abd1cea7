/** Hugo's shortcodes, and what Goldmark adds to Markdown. */
import {
  at,
  type Data,
  type Dialect,
  firstText,
  type SiteFiles,
  type TagContext,
  textOf,
} from "../old/mod.ts";
import { codeBlock, parseArguments, replaceTags, Shelf, type TagPlace } from "../text/mod.ts";
import { withoutAccents } from "./addresses.ts";
import { BUILT_IN, type Call } from "./built_in.ts";
import { themeFolders } from "./config.ts";
import type { References } from "./references.ts";
import { fillTemplate } from "./templates.ts";

const COMMENTED_OUT = /\{\{([<%])\/\*([^]*?)\*\/([>%])\}\}/g;
const SHORTCODE = new RegExp(
  [
    /\{\{[<%]\s*(?<block>highlight|comment)\b(?<options>[^\n]*?)[>%]\}\}(?<inner>[^]*?)\{\{[<%]\s*\/\s*\k<block>\s*[>%]\}\}/,
    /\{\{[<%]\s*(?<name>\/?\s*[\w./-]*[\w-])(?<args>(?:"(?:\\.|[^"\\\n])*"|`[^`]*`|[^"`])*?|[^\n]*?)\/?\s*[>%]\}\}/,
  ].map(({ source }) => source).join("|"),
);
const BLOCK_ATTRIBUTES =
  /(?<=\S\n)[ \t>]*\{[ \t]*(?:[.#][\w-]+[ \t]*|[\w-]+="[^"\n]*"[ \t]*)+\}[ \t]*$/gm;

export function hugoDialect(
  files: SiteFiles,
  config: Data,
  references: References,
  basePath: string,
): Dialect {
  const folders = [".", ...themeFolders(config)]
    .flatMap((root) => [`${root}/layouts/_shortcodes`, `${root}/layouts/shortcodes`]);

  function convert(typed: string, { groups, isQuiet }: TagPlace, context: TagContext): string {
    const { page, origin, keep, addressOf } = context;
    const args = parseArguments(groups.args ?? groups.options ?? "");
    const get: Call["get"] = (...names) => names.map((name) => args.get(name)).find(Boolean);
    if (groups.block) {
      if (groups.block === "comment") return `<!--${groups.inner!.replaceAll("-->", "-- >")}-->`;
      return codeBlock(groups.inner!, get("0", "lang"), page.isHtml);
    }
    const call: Call = {
      get,
      origin,
      param: (key) =>
        textOf(at(page.data, key.toLowerCase()) ?? at(config.params, key.toLowerCase())),
      resolve(reference) {
        const [, target, anchor] = /^([^#]*)(.*)/.exec(reference)!;
        const source = target ? references.find(target, page.source, get("lang")) : page.source;
        return source && addressOf(source)?.concat(anchor!);
      },
    };
    const name = groups.name!.replace(/\s/g, "");
    const template = files.text(
      files.find(
        ...folders.flatMap((folder) => [`${folder}/${name}.html`, `${folder}/${name}.md`]),
      ),
    );
    const isEnd = name.startsWith("/");
    const filled = template === undefined || isEnd
      ? undefined
      : fillTemplate(template, call, basePath);
    if (filled === undefined && /^(?:toc|table[-_]?of[-_]?contents)$/i.test(name)) {
      return context.wantToc(), "";
    }
    const converted = filled ?? BUILT_IN.get(name)?.(call);
    if (converted !== undefined || isQuiet) return converted ?? typed;
    return keep(
      typed,
      /^(?:rel)?ref$/.test(name)
        ? `There is no page "${get("path", "0") ?? ""}" to refer to. Write the link's address.`
        : `Cannot convert the shortcode "${name}". Write its Markdown or HTML instead.`,
    );
  }

  const goldmark = at(config, "markup.goldmark");
  const typographer = at(goldmark, "extensions.typographer");
  return {
    smartPunctuation: typographer !== false && at(typographer, "disable") !== true,
    emoji: config.enableemoji === true,
    rootIsBase: config.canonifyurls === true || config.relativeurls === true,
    expandTags(text, context) {
      const shown = new Shelf("s");
      const live = text.replace(
        COMMENTED_OUT,
        (_, open, inner, close) => shown.put(`{{${open}${inner}${close}}}`),
      );
      return shown.restore(
        replaceTags(
          live,
          SHORTCODE,
          context.page.isHtml,
          (typed, place) => convert(shown.restore(typed), place, context),
        ),
      );
    },
    adaptMarkdown: (text) =>
      at(goldmark, "parser.attribute.block") !== true ? text : text.replace(
        BLOCK_ATTRIBUTES,
        (typed) => /[{\s]#([\w-]+)/.exec(typed)?.[1]?.replace(/.+/, '\n<a id="$&"></a>\n') ?? "",
      ),
    headingId: (words) =>
      headingId(
        words,
        firstText(
          config,
          ...["autoidtype", "autoheadingidtype"].map((key) => `markup.goldmark.parser.${key}`),
        ),
      ) || "heading",
  };
}

function headingId(words: string, type = "github"): string {
  if (type === "blackfriday") return words.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join("-") ?? "";
  const letters = type === "github-ascii" ? withoutAccents(words).replace(/[^ -~]/g, "") : words;
  return letters.toLowerCase().replace(/[^\p{L}\p{Nd}_ -]/gu, "").replaceAll(" ", "-");
}
