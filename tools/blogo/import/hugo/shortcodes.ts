/** Hugo's shortcodes in the text of a page. */
import { at, type Data, type TagContext, textOf } from "../old/mod.ts";
import { codeBlock, parseArguments, replaceTags, Shelf, type TagPlace } from "../text/mod.ts";
import { BUILT_IN, type Call } from "./built_in.ts";
import type { References } from "./references.ts";
import { codeLanguageIn, fillTemplate, wrapsCode } from "./templates.ts";

const COMMENTED_OUT = /\{\{([<%])\/\*([^]*?)\*\/([>%])\}\}/g;
const SINGLE =
  /\{\{[<%]\s*(?<name>\/?\s*[\w./-]*[\w-])(?<args>(?:"(?:\\.|[^"\\\n])*"|`[^`]*`|[^"`])*?|[^\n]*?)\/?\s*[>%]\}\}/;

export interface Library {
  config: Data;
  /** The site's own shortcodes, by name. */
  templates: Map<string, string>;
  references: References;
  basePath: string;
}

export function expandShortcodes(text: string, context: TagContext, library: Library): string {
  const { config, templates, references, basePath } = library;
  const { page, origin, keep, addressOf } = context;

  function convertPair({ block, options = "", inner = "" }: TagPlace["groups"]): string {
    if (block === "comment") return `<!--${inner.replaceAll("-->", "-- >")}-->`;
    if (block === "mermaid") return codeBlock(inner, block, page.isHtml);
    const args = parseArguments(options);
    const fixed = codeLanguageIn(templates.get(block!) ?? "");
    const typed = args.get("0") ?? args.get("lang") ?? args.get("language");
    const code = codeBlock(inner, fixed ?? typed, page.isHtml);
    if (block === "highlight" || args.size <= (!fixed && typed ? 1 : 0)) return code;
    const message =
      `"${block}" became plain code. Add what its arguments showed: ${options.trim()}`;
    return code.replace(/$/m, () => keep("", message));
  }

  function convert(typed: string, { groups, isQuiet }: TagPlace): string {
    if (groups.block) return convertPair(groups);
    const args = parseArguments(groups.args!);
    const get: Call["get"] = (...names) => names.map((name) => args.get(name)).find(Boolean);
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
    const template = templates.get(name);
    const filled = template && fillTemplate(template, call, basePath);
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
      patternFor(templates),
      page.isHtml,
      (typed, place) => convert(shown.restore(typed), place),
    ),
  );
}

/** A pair of tags around code is one match, so that nothing in the code is taken for a tag. */
function patternFor(templates: Library["templates"]): RegExp {
  const own = [...templates].filter(([name, text]) => /^[\w-]+$/.test(name) && wrapsCode(text));
  const names = ["highlight", "comment", "mermaid", ...own.map(([name]) => name)].join("|");
  const start = String.raw`\{\{[<%]\s*(?<block>${names})(?![\w-])(?<options>[^\n{}]*?)[>%]\}\}`;
  const end = String.raw`\{\{[<%]\s*\/\s*\k<block>\s*[>%]\}\}`;
  return new RegExp(`${start}(?<inner>[^]*?)${end}|${SINGLE.source}`);
}
