import Slugger from "github-slugger";
import { escapeXml } from "../html/mod.ts";
import type { Warnings } from "./warnings.ts";

const BRACES = /(?<!\\)\{:?([^{}]*)\}$/;
const ATTRIBUTE = /([#.])([^\s{}<>"&\\\0]+)|([a-z][\w-]*)=(?:"([^"]*)"|([^\s"]+))|\S+/gi;

/** What `{#id .class key=value}` at the end of a heading says. */
export interface Attributes {
  id?: string;
  /** The others, as HTML. */
  html: string;
  typed: string;
}

/** Braces with neither an id nor a class, or with anything else in them, are the heading's words. */
export function attributesOf(text: string): Attributes | undefined {
  const [typed, inside = ""] = (text.endsWith("}") && BRACES.exec(text)) || [];
  if (!typed) return undefined;
  const values = new Map<string, string>();
  for (const [, sign, word, key, quoted, bare] of inside.matchAll(ATTRIBUTE)) {
    if (!sign && !key) return undefined;
    const name = key?.toLowerCase() ?? (sign === "#" ? "id" : "class");
    const earlier = name === "class" && values.has(name) ? `${values.get(name)} ` : "";
    values.set(name, earlier + escapeXml(word ?? quoted ?? bare!));
  }
  if (!values.has("id") && !values.has("class")) return undefined;
  const others = [...values].filter(([name]) => name !== "id");
  const html = others.map(([name, value]) => ` ${name}="${value}"`).join("");
  return { id: values.get("id"), html, typed };
}

/** The ids of one passage's headings. They are GitHub's, so a link that works in a README works here. */
export class HeadingIds {
  readonly #slugger = new Slugger();
  readonly #given = new Set<string>();

  /** The `chosen` ids are kept free, even from headings that come before them. */
  constructor(chosen: string[], readonly warnings: Warnings) {
    for (const id of chosen) this.#slugger.occurrences[id] = 0;
  }

  fromWords(words: string): string {
    return this.#slugger.slug(/[\p{L}\p{N}]/u.test(words) ? words.trim().normalize() : "section");
  }

  chosen(id: string, typed: string): string {
    const offset = this.warnings.findInProse(typed);
    let free = id;
    for (
      let n = 1;
      this.#given.has(free) || (free !== id && free in this.#slugger.occurrences);
      n++
    ) {
      free = `${id}-${n}`;
    }
    if (free !== id) {
      this.warnings.at(
        offset,
        `An earlier heading has the id "${id}", so this one gets "${free}". Choose another.`,
      );
    }
    this.#given.add(free);
    this.#slugger.occurrences[free] ??= 0;
    return free;
  }
}
