import { advice } from "../errors/advice.js";
import { Fault, show, wrongValue } from "../errors/fault.js";
import type { Output } from "../io/output.js";
import { isDate } from "../values/built-ins.js";
import { millisecondsOf, offsetOf, timeOfFields } from "./date-fields.js";
import { fourDigits } from "./write-number.js";

const DAY = 86400000;
export const YEAR_10000 = 253402300800000;

/** Two digits as a number; far above 99 if either is not a digit. */
function pair(bytes: Uint8Array, p: number): number {
  const tens = bytes[p]! - 48;
  const ones = bytes[p + 1]! - 48;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : 1e6;
}

/** Days since 1970, counting years from March so that the leap day comes last. */
function daysFromCivil(year: number, month: number, day: number): number {
  // Shifted by whole 400-year cycles, which keeps every division positive.
  const years = year + 400000 - (month < 3 ? 1 : 0);
  const centuries = (years / 100) | 0;
  const inYear = (((month < 3 ? month + 9 : month - 3) * 153 + 2) / 5) | 0;
  return years * 365 + (years >> 2) - centuries + (centuries >> 2) + inYear + day - 146816469;
}

/** Two digits of a big-endian word, the second of them at `shift`. */
function two(word: number, shift: number): number {
  return ((word >> (shift + 8)) & 15) * 10 + ((word >> shift) & 15);
}

/** The usual `2026-03-01T09:30:00`, then `.000Z` or `Z`, then a quote, checked four bytes at a time. NaN for any other. */
export function scanUsualDate(view: DataView, p: number, cursor: { pos: number }): number {
  const year = view.getInt32(p) ^ 0x30303030; // yyyy
  const month = view.getInt32(p + 4) ^ 0x2d30302d; // -MM-
  const dayHour = view.getInt32(p + 8) ^ 0x30305430; // ddTh
  const minute = view.getInt32(p + 12) ^ 0x303a3030; // h:mm
  const second = view.getInt32(p + 16) ^ 0x3a30302e; // :ss.
  const hasMillis = (second & 0xff) === 0;
  const millis = hasMillis ? view.getInt32(p + 20) ^ 0x3030305a : (second & 0xff) ^ 0x74; // fffZ
  const all = year | month | dayHour | minute | (second & ~0xff) | millis;
  const overNine =
    (year + 0x06060606) |
    (month + 0x060600) |
    (dayHour + 0x06060006) |
    (minute + 0x06000606) |
    ((second & ~0xff) + 0x060600) |
    (millis + 0x06060600);
  const punctuation =
    (month & 0xff0000ff) | (dayHour & 0xff00) | (minute & 0xff0000) | (second >>> 24) | (millis & 0xff);
  const end = hasMillis ? p + 24 : p + 20;
  if (((all | overNine) & 0xf0f0f0f0) !== 0 || punctuation !== 0 || view.getUint8(end) !== 34) return NaN;
  const y = two(year, 16) * 100 + two(year, 0);
  const m = two(month, 8);
  const d = two(dayHour, 16);
  const hours = (dayHour & 15) * 10 + (minute >> 24);
  if ((m - 1) >>> 0 > 11 || d === 0 || hours > 23 || (minute & 0xf00) > 0x500 || (second & 0xf0000) > 0x50000)
    return NaN;
  const days = daysFromCivil(y, m, d);
  if (d > 28 && days >= daysFromCivil(y, m + 1, 1)) return NaN;
  cursor.pos = end + 1;
  return (
    days * DAY +
    (((hours * 60 + two(minute, 0)) * 60 + two(second, 8)) * 1000 + two(millis, 16) * 10 + ((millis >> 8) & 15))
  );
}

/**
 * Reads an ISO 8601 date that ends at the byte `stop`, as milliseconds; NaN if it is none or is impossible.
 * Leaves `cursor.pos` after the stop.
 */
export function scanDate(bytes: Uint8Array, p: number, stop: number, cursor: { pos: number }): number {
  const sign = bytes[p] === 45 ? -1 : bytes[p] === 43 ? 1 : 0;
  let year = sign ? pair(bytes, (p += 3) - 2) * 10000 : 0;
  year += pair(bytes, p) * 100 + pair(bytes, p + 2);
  const month = pair(bytes, p + 5);
  const day = pair(bytes, p + 8);
  if (year > 3e5 || bytes[p + 4] !== 45 || bytes[p + 7] !== 45 || month < 1 || month > 12 || day < 1) return NaN;
  if (sign < 0) year = -year;
  const days = daysFromCivil(year, month, day);
  if (day > 28 && days >= daysFromCivil(year, month + 1, 1)) return NaN;
  let time = 0;
  p += 10;
  if ((bytes[p]! | 32) === 116 || bytes[p] === 32) {
    const hour = pair(bytes, p + 1);
    const minute = bytes[p + 3] === 58 ? pair(bytes, p + 4) : 60;
    const hasSeconds = bytes[(p += 6)] === 58;
    const second = hasSeconds ? pair(bytes, (p += 3) - 2) : 0;
    if (hour > 23 || minute > 59 || second > 59) return NaN;
    time = hour * 3600000 + minute * 60000 + second * 1000;
    if (hasSeconds && (bytes[p] === 46 || bytes[p] === 44)) {
      const first = ++p;
      for (let worth = 100; (bytes[p]! - 48) >>> 0 < 10; worth = (worth / 10) | 0) time += (bytes[p++]! - 48) * worth;
      if (p === first) return NaN;
    }
  }
  const zone = bytes[p]!;
  if ((zone | 32) === 122) {
    p++;
  } else if (zone === 43 || zone === 45) {
    const hours = pair(bytes, p + 1);
    p += 3;
    const minutes = bytes[p] === stop ? 0 : pair(bytes, (p += bytes[p] === 58 ? 3 : 2) - 2);
    if (hours > 23 || minutes > 59) return NaN;
    time += (zone - 44) * (hours * 3600000 + minutes * 60000);
  }
  cursor.pos = p + 1;
  time += days * DAY;
  return bytes[p] === stop && Math.abs(time) <= 8.64e15 ? time : NaN;
}

const scratch = /* @__PURE__ */ new Uint8Array(96);

/** What `scanDate` leaves: XML Schema's years, a month alone, the basic format, 24:00, leap seconds, long fractions. */
const RARE_FORMS = [
  /^(-?\d{4,6})-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i,
  /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?(Z|[+-]\d\d(?:\d\d)?)?$/i,
];

/** Reads ISO 8601 or .NET's `/Date(ms+zone)/`, whose zone does not move the instant. NaN for any other text. */
export function isoTimeOf(text: string): number {
  const length = Math.min(text.length, 64);
  for (let i = 0; i < length; i++) scratch[i] = Math.min(String.prototype.charCodeAt.call(text, i), 255);
  scratch[length] = 0;
  const cursor = { pos: 0 };
  const time = scanDate(scratch, 0, 0, cursor);
  if (cursor.pos > text.length && !Number.isNaN(time)) return time;
  const parts = RARE_FORMS[0]!.exec(text) ?? RARE_FORMS[1]!.exec(text);
  if (!parts) return new Date(Number(/^\/Date\((-?\d+)(?:[+-]\d{4})?\)\/$/.exec(text)?.[1])).getTime();
  const [, year, month, day = 1, hour = 0, minute = 0, second = 0, fraction = "", zone = ""] = parts;
  return timeOfFields({
    year: +year!,
    month: +month!,
    day: +day,
    hour: +hour,
    minute: +minute,
    second: +second,
    millisecond: millisecondsOf(fraction),
    offset: offsetOf(zone),
  });
}

export function dateFromText(at: number, text: string, wayOut = "dateFormat or coerce reads other forms"): Date {
  const time = isoTimeOf(text);
  if (!Number.isNaN(time)) return new Date(time);
  const isIso = /^[+-]?\d+-\d\d-\d\d/.test(text);
  const hint = !isIso && /\d/.test(text) ? advice(`; ${wayOut}`) : "";
  throw new Fault(isIso ? "range" : "type", `expected a valid ISO 8601 date, found ${show(text)}${hint}`, at);
}

/** For `as=date`: the zone is checked and then left out, so that the day in UTC is the one that is written. */
export function dayFromText(at: number, text: string): Date {
  const time = dateFromText(at, text, "a dateFormat= in place of as=date reads other forms").getTime();
  const end = /[+-]\d\d(?::?\d\d)?$/.exec(text.slice(-6))?.[0] ?? "";
  // Without a time or a whole date before it, that is the day or the month.
  const isZone = /[T ]|\d-\d\d-\d\d$/i.test(text.slice(0, -end.length));
  return new Date(time + offsetOf(isZone ? end : "") * 60000);
}

/** XML Schema has no plus sign before a year, and no zeros beyond four digits. */
export function withXsdYear(iso: string): string {
  return iso.replace(/^(?:\+|(-))0{0,2}(?=\d{4})/, "$1");
}

export function timeOf(at: number, value: unknown): number {
  if (!isDate(value)) throw wrongValue("a Date", value, at);
  const time = value.getTime();
  if (Number.isNaN(time)) throw new Fault("range", "the Date is invalid", at);
  return time;
}

/** Writes what `toISOString` gives. */
export function writeIsoDate(output: Output, p: number, time: number): number {
  if (time < 0 || time >= YEAR_10000) return output.ascii(p, new Date(time).toISOString());
  if (p > output.capacity) output.grow(p, 0);
  const days = Math.floor(time / DAY) | 0;
  const millis = (time - days * DAY) | 0;
  // daysFromCivil backwards, in quarter days.
  const quarters = (days + 719468) * 4 + 3;
  const century = (quarters / 146097) | 0;
  const inCentury = (quarters - century * 146097) | 3;
  const yearInCentury = (inCentury / 1461) | 0;
  const inYear = (inCentury - yearInCentury * 1461) >> 2;
  const fromMarch = ((inYear * 5 + 2) / 153) | 0;
  const day = inYear - (((fromMarch * 153 + 2) / 5) | 0) + 1;
  const monthDay = fourDigits((fromMarch < 10 ? fromMarch + 3 : fromMarch - 9) * 100 + day);
  const minutes = (millis / 60000) | 0;
  const hourMinute = fourDigits(minutes + ((minutes / 60) | 0) * 40);
  const inMinute = millis - minutes * 60000;
  const second = (inMinute / 1000) | 0;
  const view = output.view;
  view.setInt32(p, fourDigits(century * 100 + yearInCentury + (fromMarch < 10 ? 0 : 1)));
  view.setInt32(p + 4, 0x2d00002d | ((monthDay >> 16) << 8)); // -MM-
  view.setInt32(p + 8, (monthDay << 16) | 0x5400); // DDT
  view.setInt32(p + 11, (hourMinute & 0xffff0000) | 0x3a00); // hh:
  view.setInt32(p + 14, (hourMinute << 16) | 0x3a00); // mm:
  view.setInt32(p + 17, (fourDigits(second) << 16) | 0x2e00); // ss.
  view.setInt32(p + 20, (fourDigits(inMinute - second * 1000) << 8) | 0x5a); // fffZ
  return p + 24;
}

/** For `as=unixSeconds` and `as=unixMillis`; `unit` is in milliseconds. */
export function dateFromUnix(at: number, count: number, unit: number): Date {
  const date = new Date(Math.round(count * unit));
  if (Number.isNaN(date.getTime())) throw new Fault("range", `${count} is outside the range of a Date`, at);
  return date;
}

export function dateToUnix(at: number, value: unknown, unit: number): number {
  return Math.floor(timeOf(at, value) / unit);
}

/** For `as=date`: the day in UTC. */
export function dayToText(at: number, value: unknown): string {
  return new Date(timeOf(at, value)).toISOString().slice(0, -14);
}

export function msDateToText(at: number, value: unknown): string {
  return `/Date(${timeOf(at, value)})/`;
}
