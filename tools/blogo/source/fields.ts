import type { Problem } from "../../../characters/cassandra.ts";
import type { Passage } from "./doc.ts";
import type { Field, Typed } from "./front_matter.ts";

/** Reads fields by what they should hold, in any case. A field that is never read is left over. */
export class Fields {
  readonly #unread = new Map<string, Field>();

  constructor(fields: Field[], readonly file: string, readonly problems: Problem[]) {
    for (const field of fields) {
      const name = field.key.trim().toLowerCase();
      const twin = this.#unread.get(name);
      if (twin) this.refuse(field, `is set twice, also as "${twin.key}". Keep one`);
      else this.#unread.set(name, field);
    }
  }

  get leftOver(): Field[] {
    return [...this.#unread.values()];
  }

  peek(name: string): Field | undefined {
    return this.#unread.get(name);
  }

  /** The first of these synonyms that is not empty. */
  take(...names: string[]): Field | undefined {
    for (const name of names) {
      const field = this.#unread.get(name);
      this.#unread.delete(name);
      if (field && field.typed !== null && field.typed !== "") return field;
    }
  }

  text(...names: string[]): Passage | undefined {
    const field = this.take(...names);
    if (!field) return undefined;
    const { typed, line } = field;
    if (typeof typed === "string") return { text: withoutNul(typed).trim(), line };
    this.refuse(field, "must be one text. Put it in quotes");
  }

  truth(name: string): boolean | undefined {
    const field = this.take(name);
    if (!field) return undefined;
    const word = typeof field.typed === "string" ? field.typed.trim() : "";
    if (/^(?:true|yes|on|1)$/i.test(word)) return true;
    if (/^(?:false|no|off|0)$/i.test(word)) return false;
    this.refuse(field, `cannot be ${JSON.stringify(field.value)}. Make it true or false`);
  }

  /** The items of a list, or what `split` makes of a lone text. */
  items(field: Field | undefined, split = (text: string): string[] => [text]): Passage[] {
    if (!field) return [];
    const { typed, line } = field;
    const items: Typed[] = typeof typed === "string" ? split(typed) : [typed].flat();
    if (items.some((item) => item !== null && typeof item !== "string")) {
      this.refuse(field, 'must be a list of texts. Write it like ["a", "b"]');
    }
    return items.filter((item) => typeof item === "string")
      .map((item) => ({ text: withoutNul(item).trim(), line })).filter(({ text }) => text);
  }

  refuse({ key, line }: Field, complaint: string): void {
    this.problems.push({ file: this.file, line, message: `"${key}" ${complaint}.` });
  }
}

/** An escape can spell a NUL, which later stages use as a mark of their own. */
function withoutNul(text: string): string {
  return text.replaceAll("\0", "\ufffd");
}
