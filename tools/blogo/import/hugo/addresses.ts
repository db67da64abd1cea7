/** Hugo's rules for addresses: `url`, the `permalinks` setting, or else the place in the tree. */
import { posix } from "node:path";
import {
  at,
  type Data,
  decodeAddress,
  isData,
  mapOf,
  type Moment,
  partsOf,
  pathOf,
  textOf,
  textsOf,
} from "../old/mod.ts";
import { type Entry, matches } from "./content.ts";

/** A page of any kind, also one that has no file. */
export type Addressable =
  & Pick<Entry, "place" | "data" | "language" | "ancestors">
  & { kind: Entry["kind"] | "taxonomy" | "term"; date?: Moment; slug?: string };

const GO_ZERO_TIME: Moment = { clock: Date.parse("0001-01-01"), hasTime: false };

export function pathFor(page: Addressable): string {
  const { kind, place, data, language: { config, prefix } } = page;
  if (kind === "home") return pathOf(prefix);
  const url = textOf(data.url);
  if (url) {
    return pathOf(decodeAddress(`${url.startsWith("/") ? "" : prefix}/${expand(url, page)}`));
  }
  const pattern = patternFor(page);
  const folders = place.replaceAll(" ", "-").split("/");
  const slug = kind === "page" ? slugOf(page) : undefined;
  const typed = pattern
    ? expand(pattern, page)
    : folders.with(-1, slug ?? folders.at(-1)!).join("/");
  const address = posix.join(prefix || "/", decodeAddress(urlize(typed, config))).replace(
    /\/$/,
    "",
  );
  const isFile = isUgly(page) && (kind === "page" || kind === "term");
  return pathOf(isFile ? `${address}.html` : `${address}/`);
}

export function aliasesFor(page: Addressable, path: string): string[] {
  const parent = posix.dirname(path.replace(/\/index\.html$/, ""));
  return textsOf(page.data.aliases).map((alias) => {
    const address = posix.join(alias.startsWith("/") ? page.language.prefix : parent, alias);
    const needsSuffix = isUgly(page) && !address.endsWith(".html");
    return pathOf(needsSuffix ? `${address.replace(/\/$/, "")}.html` : address);
  });
}

function isUgly({ place, language: { config } }: Addressable): boolean {
  const { uglyurls } = config;
  return (isData(uglyurls) ? uglyurls[place.split("/")[0]!.toLowerCase()] : uglyurls) === true;
}

function slugOf({ data, slug }: Addressable): string | undefined {
  return textOf(data.slug)?.replace(/^-+|-+$/g, "") || slug;
}

function patternFor(page: Addressable): string | undefined {
  const { permalinks } = page.language.config;
  if (Array.isArray(permalinks)) {
    const rule = permalinks.map(mapOf).find(({ target }) => matches(mapOf(target), page));
    return textOf(rule?.pattern);
  }
  const place = `${page.place.toLowerCase()}/`;
  const forPages = page.kind === "page" || page.kind === "term" ? mapOf(permalinks) : {};
  return Object.entries({ ...forPages, ...mapOf(at(permalinks, page.kind)) })
    .map(([key, pattern]) => ({ section: key.replace(/^[ /]+|[ /]+$/g, ""), pattern }))
    .filter(({ section }) => section ? place.startsWith(`${section}/`) : !page.place.includes("/"))
    .sort((a, b) => b.section.length - a.section.length)
    .flatMap(({ pattern }) => textOf(pattern) ?? [])[0];
}

function expand(pattern: string, page: Addressable): string {
  const { kind, place, data, ancestors, language: { config } } = page;
  const date = partsOf(page.date ?? GO_ZERO_TIME);
  const name = posix.basename(place);
  const title = textOf(data.title) ?? (kind === "page" ? "" : name);
  const slug = slugOf(page);
  // Below the top, only a folder with an _index is a section.
  const top = place.includes("/") ? place.split("/")[0]! : "";
  const sections = (kind === "page" ? ancestors[0]?.place || top : place).split("/").filter(
    Boolean,
  );
  const sectionSlugs = sections.map((folder, depth) => {
    const own = [page, ...ancestors].find((one) =>
      one.place === sections.slice(0, depth + 1).join("/")
    );
    return urlize(textOf(own?.data.slug) ?? textOf(own?.data.title) ?? folder, config);
  });
  const words = { title, slug: slug ?? title, filename: name, contentbasename: name };
  const values = new Map<string, string | number | string[]>(Object.entries({
    ...{ year: +date.year, month: date.month, monthname: date.monthName, day: date.day },
    ...{ weekday: date.weekday, weekdayname: date.dayName, yearday: date.yearDay },
    // Any other token is a layout of Go's, which spells out one reference time.
    ...{ 2006: date.year, "06": date.year.slice(2), "01": date.month, 1: +date.month },
    ...{ "02": date.day, 2: +date.day, 15: date.hour, "04": date.minute, "05": date.second },
    ...{ January: date.monthName, Jan: date.monthName.slice(0, 3) },
    ...{ Monday: date.dayName, Mon: date.dayName.slice(0, 3) },
    ...{ section: sections[0] ?? "", sections },
    ...{ sectionslug: sectionSlugs[0] ?? "", sectionslugs: sectionSlugs },
    ...Object.fromEntries(
      Object.entries({
        ...words,
        slugorfilename: slug ?? name,
        slugorcontentbasename: slug ?? name,
      })
        .map(([token, text]) => [token, urlize(text, config)]),
    ),
  }));
  return pattern.replace(/\\:|:(\w+)(?:\[(.+?)\])?/g, (typed, token, range = ":") => {
    if (!token) return ":";
    const value = values.get(token);
    if (Array.isArray(value)) return slice(value, range).join("/").replaceAll(" ", "-");
    const layout = /2006|January|Jan|Monday|Mon|0[12456]|15|[12]/g;
    return String(value ?? typed.slice(1).replace(layout, (part) => String(values.get(part))));
  });
}

/** `[1:]`, `[:last]` or `[0]`. */
function slice(items: string[], range: string): string[] {
  const [from = 0, to] = range.split(":").map((bound) =>
    bound === "" ? undefined : bound === "last" ? items.length - 1 : Number(bound)
  );
  return items.slice(from, range.includes(":") ? to : from + 1);
}

function urlize(text: string, config: Data): string {
  const bare = config.removepathaccents === true ? withoutAccents(text) : text;
  const clean = bare.replace(/%(?![\da-f]{2})|[^\p{L}\p{Nd}\p{M}\s./\\_#+~@%-]/giu, "").trim()
    .replace(/(?<=-)\s+|\s+(?=-)/g, "").replace(/\s+/g, "-");
  return config.disablepathtolower === true ? clean : clean.toLowerCase();
}

export function withoutAccents(text: string): string {
  return text.normalize("NFD").replace(/\p{Mn}/gu, "").normalize();
}
