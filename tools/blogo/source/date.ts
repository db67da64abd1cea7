const MONTHS = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];

/** By every beginning of three letters or more. */
const MONTH_NUMBERS = new Map(
  MONTHS.flatMap((month, index) =>
    [...month.slice(2)].map((_, extra) =>
      [month.slice(0, 3 + extra).toLowerCase(), index + 1] as const
    )
  ),
);

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:t|,? (?:at )?)\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[-+][\d:]+)?$/;
const LONGEST = 80;

export type ParsedDate =
  | { iso: string }
  | { fault: "unknown" | "ambiguous" | "impossible"; message: string };

/** Reads a calendar date as `YYYY-MM-DD`. No time zone takes part, and a time of day is dropped. */
export function parseDate(typed: string): ParsedDate {
  const readings = typed.length > LONGEST ? [] : readingsOf(typed);
  const real = [...new Set(readings.flatMap((reading) => isoDate(...reading) ?? []))];
  if (real.length === 1) return { iso: real[0]! };
  if (real.length > 1) {
    const choices = real.map((iso) => `"${formatDate(iso)}"`).join(" or ");
    return { fault: "ambiguous", message: `The date "${typed}" is ambiguous. Write ${choices}.` };
  }
  if (readings.length > 0) {
    const message = `The date "${typed}" is impossible: the calendar has no such day. Correct it.`;
    return { fault: "impossible", message };
  }
  const what = typed ? `Cannot read the date "${typed}"` : "The date is missing";
  return {
    fault: "unknown",
    message: `${what}. Write it like "February 1st, 2019" or 2019-02-01.`,
  };
}

/** `2019-02-01` as "February 1st, 2019". */
export function formatDate(iso: string): string {
  const [year, month, day] = iso.split("-").map(Number) as Reading;
  const suffix = day >= 11 && day <= 13 ? "th" : ["th", "st", "nd", "rd"][day % 10] ?? "th";
  return `${MONTHS[month - 1]} ${day}${suffix}, ${year}`;
}

type Reading = [year: number, month: number, day: number];

function readingsOf(typed: string): Reading[] {
  const text = typed.normalize("NFKC").toLowerCase().replace(/\s+/g, " ")
    .replace(WEEKDAY, "").replace(TIME, "").replace(/(\d)(?:st|nd|rd|th)\b(?: of\b)?/, "$1");
  const parts = text.split(/[ ,./\u2010-\u2015-]+/).filter(Boolean);
  const pattern = parts.map((part) => {
    if (/^\d{4}$/.test(part)) return "Y";
    return /^\d\d?$/.test(part) ? "n" : monthNumber(part) ? "M" : "?";
  }).join("");
  const [a = 0, b = 0, c = 0] = parts.map((part) => monthNumber(part) || Number(part));
  const byPattern: Record<string, Reading[]> = {
    MnY: [[c, a, b]],
    nMY: [[c, b, a]],
    Ynn: [[a, b, c]],
    YMn: [[a, b, c]],
    MY: [[b, a, 1]],
    nnY: [[c, a, b], [c, b, a]],
  };
  return byPattern[pattern] ?? [];
}

function monthNumber(word: string): number {
  return MONTH_NUMBERS.get(word) ?? 0;
}

function isoDate(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCFullYear() !== year || date.getUTCMonth() !== month - 1) return undefined;
  const padded = (number: number, width: number): string => String(number).padStart(width, "0");
  return `${padded(year, 4)}-${padded(month, 2)}-${padded(day, 2)}`;
}
