// A date as it is spelled: its fields, and their English names.

export const MONTHS =
  /* @__PURE__ */ "January February March April May June July August September October November December".split(" ");
export const WEEKDAYS = /* @__PURE__ */ "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export interface DateFields {
  year: number;
  /** From 1. */
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  millisecond: number;
  /** Minutes east of UTC. */
  offset: number;
  /** From 0, for Sunday. If it is given, it must be right. */
  weekday?: number | undefined;
}

export const EPOCH: Readonly<DateFields> = {
  year: 1970,
  month: 1,
  day: 1,
  hour: 0,
  minute: 0,
  second: 0,
  millisecond: 0,
  offset: 0,
};

/** The first year that two digits stand for, as in RFC 2822. */
export const FIRST_SHORT_YEAR = 1950;

export function fullYear(twoDigits: number): number {
  return FIRST_SHORT_YEAR + ((twoDigits + 50) % 100);
}

/** The place of a name that is whole, or cut to three letters or more, in any letter case. -1 if it is none. */
export function indexOfName(names: string[], text: string): number {
  return text.length < 3 ? -1 : names.findIndex((name) => name.toLowerCase().startsWith(text.toLowerCase()));
}

/** For `Z`, `+01`, `+0100` and `+01:00`. NaN if it is impossible. */
export function offsetOf(zone: string): number {
  const [hours, minutes] = [Number(zone.slice(1, 3)), zone.length > 3 ? Number(zone.slice(-2)) : 0];
  return hours > 23 || minutes > 59 ? NaN : (zone[0] === "-" ? -1 : 1) * (hours * 60 + minutes);
}

export function millisecondsOf(fraction: string): number {
  return Number(fraction.slice(0, 3).padEnd(3, "0"));
}

/** NaN if there is no such moment. 24:00 is the next day's start. A leap second, which a Date lacks, is the one before. */
export function timeOfFields({
  year,
  month,
  day,
  hour,
  minute,
  second,
  millisecond,
  offset,
  weekday,
}: DateFields): number {
  const date = new Date(0);
  const midnight = date.setUTCFullYear(year, month - 1, day);
  const minutes = hour * 60 + minute - offset;
  const isPossible =
    date.getUTCMonth() === month - 1 &&
    date.getUTCDate() === day &&
    (weekday ?? date.getUTCDay()) === date.getUTCDay() &&
    (hour < 24 ? minute < 60 : hour === 24 && minute + second + millisecond === 0) &&
    (second < 60 || (second === 60 && (minutes + 1441) % 1440 === 0));
  return isPossible ? new Date(midnight + minutes * 60000 + Math.min(second, 59) * 1000 + millisecond).getTime() : NaN;
}
