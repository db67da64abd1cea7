import { UsageError } from "../../../characters/cassandra.ts";

const ISO =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ](\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const RELATIVE =
  /^([+-]?)P(?=.*\d)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/i;
/** As `date` and `date -R` print it. */
const SPELT_OUT = /^(?=.*\b\d{4}\b)(?=.*\d:\d\d)(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;

/** Reads a time, or a distance from `now` such as -PT1H. With no zone, a time is local. */
export function parseMoment(typed: string, now: Date): string {
  const text = typed.trim();
  const iso = ISO.exec(text);
  const relative = RELATIVE.exec(text);
  const moment = iso
    ? absolute(iso)
    : relative
    ? shifted(now, relative)
    : new Date(SPELT_OUT.test(text) ? text : NaN);
  const year = moment.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) {
    throw new UsageError(
      `cannot be "${typed}". Write a time as 2026-01-31T14:00:00Z, or an hour ago as -PT1H.`,
    );
  }
  // A Date has only milliseconds.
  const fraction = iso?.[7] ?? moment.toISOString().slice(20, 23);
  return `${moment.toISOString().slice(0, 20)}${fraction.padEnd(6, "0").slice(0, 6)}Z`;
}

function absolute([, year, month, day, hour, minute, second, , zone = ""]: string[]): Date {
  const two = (digits = ""): string => digits.padStart(2, "0");
  const date = `${year}-${two(month)}-${two(day)}`;
  // Date would read 30 February as a day in March.
  if (new Date(date).getUTCDate() !== Number(day)) return new Date(NaN);
  const offset = zone.replace(/^[a-z]+$/i, "Z")
    .replace(/^([+-]\d\d):?(\d\d)?$/, (_, hours, minutes) => `${hours}:${two(minutes)}`);
  return new Date(`${date}T${two(hour)}:${two(minute)}:${two(second)}${offset}`);
}

function shifted(now: Date, [, sign, ...parts]: string[]): Date {
  const [years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = parts
    .map((part) => Number(part ?? 0) * (sign === "-" ? -1 : 1));
  const moment = new Date(now);
  moment.setUTCMonth(moment.getUTCMonth() + years * 12 + months);
  const shift = (((weeks * 7 + days) * 24 + hours) * 60 + minutes) * 60 + seconds;
  return new Date(moment.getTime() + shift * 1000);
}
