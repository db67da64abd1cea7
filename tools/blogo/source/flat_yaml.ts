/**
 * Most front matter is a few lines of `key: value`, for which loading and running the YAML library
 * would take a third of a build. A property test holds the two equal.
 */
import type { YamlEntry, YamlNode } from "../../../characters/linus/yaml.ts";

const PLAIN = String.raw`[\p{L}\p{N}/](?:[^\s\p{C}:#]|:(?=[^\s])|(?<! )#| +(?=[^\s#]))*`;
const QUOTED = String.raw`"[^"\\\p{C}]*"|'[^'\p{C}]*'`;
const IN_LIST = String.raw`${QUOTED}|[\p{L}\p{N}](?:[\p{L}\p{N}_.+-]| (?=[\p{L}\p{N}]))*`;
const SCALAR = new RegExp(`^(?:${QUOTED}|${PLAIN})$`, "u");
const LIST = new RegExp(String.raw`^\[(?:(?:${IN_LIST})(?:, ?(?:${IN_LIST}))*)?\]$`, "u");
const ITEM = new RegExp(IN_LIST, "gu");
const LINE = /^(?:([a-zA-Z][\w-]{0,99}):|( *)-)(?: +(.*[^ ]))? *$/;

/** Undefined for whatever is not that simple. */
export function parseFlatYaml(source: string, file: string): YamlEntry[] | undefined {
  const entries = new Map<string, YamlEntry>();
  let open: { entry: YamlEntry; items: YamlNode[]; indent?: string } | undefined;
  for (const [index, text] of source.split("\n").entries()) {
    if (!text) continue;
    const place = { file, line: index + 1, column: 1 };
    const scalar = (typed: string): YamlNode => {
      const plain = !/^["']/.test(typed);
      return {
        kind: "text",
        place,
        text: plain ? typed : typed.slice(1, -1),
        plain,
        literal: false,
      };
    };
    const [found, key, indent, typed] = LINE.exec(text) ?? [];
    if (!found || /\bnull\b/i.test(text) || (key && entries.has(key))) return undefined;
    if (key) {
      const entry: YamlEntry = { key, place, value: { kind: "null", place } };
      entries.set(key, entry);
      open = typed ? undefined : { entry, items: [] };
      if (!typed) continue;
      if (SCALAR.test(typed)) entry.value = scalar(typed);
      else if (!LIST.test(typed)) return undefined;
      else entry.value = { kind: "list", place, items: (typed.match(ITEM) ?? []).map(scalar) };
    } else {
      if (!open || !typed || !SCALAR.test(typed) || (open.indent ??= indent) !== indent) {
        return undefined;
      }
      open.items.push(scalar(typed));
      open.entry.value = { kind: "list", place, items: open.items };
    }
  }
  return [...entries.values()];
}
