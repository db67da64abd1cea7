import { parseDate } from "../../source/mod.ts";
import { textOf } from "./values.ts";

/** A date as a wall clock shows it. */
export interface Moment {
  /** The clock's reading, in milliseconds as if it hung in UTC. */
  clock: number;
  hasTime: boolean;
  /** Minutes east of UTC, if that is known. */
  offset?: number;
}

const MINUTE = 60_000;

export function parseMoment(value: unknown): Moment | undefined {
  const parsed = parseDate(textOf(value) ?? "");
  const { iso = "", time, zone } = ("fault" in parsed ? parsed.day : parsed) ?? {};
  // Hugo writes the year 1 for no date.
  if (iso < "1000") return undefined;
  const clock = Date.parse(`${iso}T${time ?? "00:00:00"}Z`);
  const offset = zone ? (clock - Date.parse(`${iso}T${time}${zone}`)) / MINUTE : undefined;
  return { clock, hasTime: time !== undefined, offset };
}

export function instantOf({ clock, offset = 0 }: Moment): number {
  return clock - offset * MINUTE;
}

/** Takes a time with no offset to be in `zone`. */
export function placedIn(zone: string | undefined, moment: Moment): Moment {
  if (!zone || !moment.hasTime || moment.offset !== undefined) return moment;
  const roughly = moment.clock - offsetIn(zone, moment.clock) * MINUTE;
  return { ...moment, offset: offsetIn(zone, roughly) };
}

/** The same instant on the clocks of `zone`. A time with no offset is taken to be on them. */
export function inZone(zone: string, moment: Moment): Moment {
  if (moment.offset === undefined) return placedIn(zone, moment);
  const offset = offsetIn(zone, instantOf(moment));
  return { clock: instantOf(moment) + offset * MINUTE, hasTime: true, offset };
}

function offsetIn(timeZone: string, instant: number): number {
  try {
    const name = new Date(instant).toLocaleString("en", { timeZone, timeZoneName: "longOffset" });
    const [, sign, hours = 0, minutes = 0] = /GMT([-+])(\d+):(\d+)/.exec(name) ?? [];
    return (sign === "-" ? -1 : 1) * (+hours * 60 + +minutes);
  } catch {
    // Jekyll too takes an unknown zone for UTC.
    return 0;
  }
}

/** `YYYY-MM-DD`. */
export function dayOf({ clock }: Moment): string {
  return new Date(clock).toISOString().slice(0, 10);
}

export function formatMoment(moment: Moment): string {
  const { clock, hasTime, offset } = moment;
  if (!hasTime) return dayOf(moment);
  const time = new Date(clock).toISOString().slice(0, 19);
  if (!offset) return offset === 0 ? `${time}Z` : time;
  const distance = new Date(Math.abs(offset) * MINUTE).toISOString().slice(11, 16);
  return `${time}${offset < 0 ? "-" : "+"}${distance}`;
}

type Part = "year" | "month" | "day" | "hour" | "minute" | "second" | "monthName" | "dayName";

/** What addresses are made of. `weekday` is 0 on Sunday. */
export function partsOf(
  { clock }: Moment,
): Record<Part, string> & Record<"weekday" | "yearDay", number> {
  const date = new Date(clock);
  const [year = "", month = "", day = "", hour = "", minute = "", second = ""] = date.toISOString()
    .split(/\D/);
  return {
    ...{ year, month, day, hour, minute, second },
    monthName: MONTH_NAMES.format(date),
    dayName: DAY_NAMES.format(date),
    weekday: date.getUTCDay(),
    yearDay: Math.floor((clock - Date.parse(`${year}-01-01`)) / (24 * 60 * MINUTE)) + 1,
  };
}

const MONTH_NAMES = new Intl.DateTimeFormat("en", { timeZone: "UTC", month: "long" });
const DAY_NAMES = new Intl.DateTimeFormat("en", { timeZone: "UTC", weekday: "long" });
