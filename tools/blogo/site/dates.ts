import type { Doc, Moment } from "../source/mod.ts";

const FIELDS = {
  long: {
    year: { year: "numeric" },
    month: { year: "numeric", month: "long" },
    day: { year: "numeric", month: "long", day: "numeric" },
  },
  /** For under a heading of the year. */
  short: {
    year: { year: "numeric" },
    month: { month: "short" },
    day: { month: "short", day: "numeric" },
  },
} as const;

const formats = new Map<string, Intl.DateTimeFormat>();

/** A "!" header's date is shown as typed, and front matter's in the blog's language. */
export function shownDate({ style, date, published }: Doc, language: string): string {
  return style === "!" ? date.text : inLanguage(published, language);
}

export function inLanguage(
  moment: Moment | undefined,
  language: string,
  length: keyof typeof FIELDS = "long",
): string {
  if (!moment) return "";
  const { iso, precision = "day" } = moment;
  const key = `${length} ${precision} ${language}`;
  if (!formats.has(key)) {
    formats.set(
      key,
      new Intl.DateTimeFormat(locales(language), {
        ...FIELDS[length][precision],
        timeZone: "UTC",
        calendar: "gregory",
      }),
    );
  }
  return formats.get(key)!.format(Date.parse(iso));
}

/** English stands behind an unknown language, where Intl would take the machine's. */
function locales(language: string): string[] {
  try {
    return Intl.getCanonicalLocales([language.replaceAll("_", "-"), "en"]);
  } catch {
    return ["en"];
  }
}
