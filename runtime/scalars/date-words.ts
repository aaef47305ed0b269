// Dates as feeds, HTTP and people write them. Each function gives milliseconds, or NaN.

import { fullYear, indexOfName, millisecondsOf, MONTHS, offsetOf, timeOfFields, WEEKDAYS } from "./date-fields.js";

/** Longer text is no date, and is not searched. */
const MAX_LENGTH = 80;
const ZONE_HOURS: Record<string, number> = { EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 };

const WEEKDAY = "(?:(?<weekday>[a-z]+),? +)?";
const CLOCK = "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.(?<fraction>\\d+))?)?";
const ZONE = "(?<zone>[a-z]{1,3}|(?:GMT|UTC)?[+-]\\d\\d:?\\d\\d)";
const TIME = `(?:(?:,? +|T)${CLOCK}(?: ?(?<half>[ap]m))?(?: ?${ZONE})?)?`;

let rfc822: RegExp[] | undefined;
let unambiguous: RegExp[] | undefined;

function formsOf(...sources: string[]): RegExp[] {
  return sources.map((source) => new RegExp(`^${source}$`, "i"));
}

/** With the two older forms that HTTP asks readers to take. */
export function readRfc822(text: string): number {
  rfc822 ??= formsOf(
    String.raw`${WEEKDAY}(?<day>\d\d?)[ -](?<month>[a-z]+)[ -](?<year>\d{4}|\d\d) +${CLOCK} +${ZONE}`,
    String.raw`${WEEKDAY}(?<month>[a-z]+) +(?<day>\d\d?) ${CLOCK} (?<year>\d{4})`,
  );
  return timeByForms(rfc822, text);
}

/** Forms that can mean only one day: the year comes first, or the month has a name. */
export function readUnambiguous(text: string): number {
  unambiguous ??= formsOf(
    String.raw`(?<year>\d{4})(?<mark>[/.-])(?<month>\d\d?)\k<mark>(?<day>\d\d?)${TIME}`,
    String.raw`${WEEKDAY}(?<day>\d\d?)[ -](?<month>[a-z]+),?[ -](?<year>\d{4})${TIME}`,
    String.raw`${WEEKDAY}(?<month>[a-z]+)\.? (?<day>\d\d?),? (?<year>\d{4})${TIME}`,
  );
  const time = readRfc822(text);
  return Number.isNaN(time) ? timeByForms(unambiguous, text) : time;
}

function timeByForms(forms: RegExp[], text: string): number {
  const groups = text.length > MAX_LENGTH ? undefined : forms.map((form) => form.exec(text)?.groups).find(Boolean);
  if (!groups) return NaN;
  const {
    weekday,
    year = "",
    month = "",
    day,
    hour = "0",
    minute = "0",
    second = "0",
    fraction = "",
    half,
    zone,
  } = groups;
  if (half && (Number(hour) < 1 || Number(hour) > 12)) return NaN;
  return timeOfFields({
    year: year.length === 2 ? fullYear(Number(year)) : Number(year),
    month: Number(month) || indexOfName(MONTHS, month) + 1,
    day: Number(day),
    hour: half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour),
    minute: Number(minute),
    second: Number(second),
    millisecond: millisecondsOf(fraction),
    offset: offsetOfZone(zone?.toUpperCase().replace(/^(?:GMT|UTC?|Z)/, "") ?? ""),
    weekday: weekday === undefined ? undefined : indexOfName(WEEKDAYS, weekday),
  });
}

function offsetOfZone(zone: string): number {
  return /^[A-Z]/.test(zone) ? (ZONE_HOURS[zone] ?? NaN) * 60 : offsetOf(zone);
}
