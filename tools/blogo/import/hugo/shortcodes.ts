/** Hugo's shortcodes in the text of a page. */
import { at, type Data, type SiteFiles, type TagContext, textOf } from "../old/mod.ts";
import { codeBlock, parseArguments, replaceTags, Shelf, type TagPlace } from "../text/mod.ts";
import { BUILT_IN, type Call } from "./built_in.ts";
import { themeFolders } from "./config.ts";
import type { References } from "./references.ts";
import { fillTemplate } from "./templates.ts";

const COMMENTED_OUT = /\{\{([<%])\/\*([^]*?)\*\/([>%])\}\}/g;
const SHORTCODE = new RegExp(
  [
    /\{\{[<%]\s*(?<block>highlight|comment|mermaid)\b(?<options>[^\n{}]*?)[>%]\}\}(?<inner>[^]*?)\{\{[<%]\s*\/\s*\k<block>\s*[>%]\}\}/,
    /\{\{[<%]\s*(?<name>\/?\s*[\w./-]*[\w-])(?<args>(?:"(?:\\.|[^"\\\n])*"|`[^`]*`|[^"`])*?|[^\n]*?)\/?\s*[>%]\}\}/,
  ].map(({ source }) => source).join("|"),
);

export interface Library {
  files: SiteFiles;
  config: Data;
  references: References;
  basePath: string;
}

export function expandShortcodes(text: string, context: TagContext, library: Library): string {
  const { files, config, references, basePath } = library;
  const { page, origin, keep, addressOf } = context;
  const folders = [".", ...themeFolders(config)]
    .flatMap((root) => [`${root}/layouts/_shortcodes`, `${root}/layouts/shortcodes`]);

  function convert(typed: string, { groups, isQuiet }: TagPlace): string {
    const args = parseArguments(groups.args ?? groups.options ?? "");
    const get: Call["get"] = (...names) => names.map((name) => args.get(name)).find(Boolean);
    if (groups.block) {
      if (groups.block === "comment") return `<!--${groups.inner!.replaceAll("-->", "-- >")}-->`;
      const language = groups.block === "mermaid" ? "mermaid" : get("0", "lang");
      return codeBlock(groups.inner!, language, page.isHtml);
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
      context.wantToc();
      return "";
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

  const shown = new Shelf("s");
  const live = text.replace(
    COMMENTED_OUT,
    (_, open, inner, close) => shown.put(`{{${open}${inner}${close}}}`),
  );
  return shown.restore(
    replaceTags(
      live,
      SHORTCODE,
      page.isHtml,
      (typed, place) => convert(shown.restore(typed), place),
    ),
  );
}
