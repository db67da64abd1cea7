/** The `frontmatter` setting, which says where each of a page's dates comes from. */
import { posix } from "node:path";
import { at, type Moment, parseMoment, placedIn, textOf, textsOf } from "../old/mod.ts";
import type { Entry } from "./content.ts";

const DEFAULT_SOURCES = {
  date: ["date", "publishdate", "lastmod"],
  lastmod: ["lastmod"],
  publishdate: ["publishdate", "date"],
  expirydate: ["expirydate"],
};

const SYNONYMS = new Map([
  ["lastmod", ["modified"]],
  ["publishdate", ["pubdate", "published"]],
  ["expirydate", ["unpublishdate"]],
]);

const DATED_NAME = /^(\d{4}-\d\d-\d\d)(?:.(\d\d)-(\d\d)-(\d\d))?[ _-]*(.*?)[ _-]*$/;

type Field = keyof typeof DEFAULT_SOURCES;

/** A date that came from the file's name brings the rest of the name along, as the slug. */
export function datesOf(entry: Entry): Partial<Record<Field, Moment>> & { slug?: string } {
  const { config } = entry.language;
  const [, day, hour, minute, second, rest] = DATED_NAME.exec(posix.basename(entry.place)) ?? [];
  const inName = parseMoment(hour ? `${day} ${hour}:${minute}:${second}` : day);
  const dates: ReturnType<typeof datesOf> = {};
  for (const field of Object.keys(DEFAULT_SOURCES) as Field[]) {
    const sources = textsOf(at(config.frontmatter, field) ?? ":default")
      .flatMap((source) => source === ":default" ? DEFAULT_SOURCES[field] : source.toLowerCase())
      .flatMap((source) => [source, ...SYNONYMS.get(source) ?? []]);
    for (const source of sources) {
      const moment = source === ":filename" ? inName : parseMoment(entry.data[source]);
      if (!moment) continue;
      dates[field] = placedIn(textOf(config.timezone), moment);
      if (source === ":filename") dates.slug = rest || undefined;
      break;
    }
  }
  return dates;
}
