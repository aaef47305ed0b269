// Unicode date patterns, such as "dd.MM.yyyy HH:mm", in UTC and with English names.

import { Fault, show } from "../errors/fault.js";
import {
  type DateFields,
  EPOCH,
  FIRST_SHORT_YEAR,
  fullYear,
  millisecondsOf,
  MONTHS,
  offsetOf,
  timeOfFields,
  WEEKDAYS,
} from "./date-fields.js";

/** The fields, and what a twelve-hour clock needs beside them. */
type Reading = DateFields & { isAfternoon?: boolean };

/** What one run of a letter stands for. */
interface Field {
  /** A regular expression with no group that captures. */
  source: string;
  read(text: string, fields: Reading): void;
  /** Nothing if the date cannot be spelled so. */
  write(date: Date): string | undefined;
}

function numeric(width: number, get: (date: Date) => number, set: (value: number, fields: Reading) => void): Field {
  return {
    source: width === 1 ? "\\d{1,2}" : `\\d{${width}}`,
    read: (text, fields) => set(Number(text), fields),
    write: (date) => String(get(date)).padStart(width, "0"),
  };
}

function named(
  names: string[],
  width: number,
  get: (date: Date) => number,
  set: (index: number, fields: Reading) => void,
): Field {
  const spelled = names.map((name) => (width < 4 ? name.slice(0, 3) : name));
  return {
    source: spelled.join("|"),
    read: (text, fields) =>
      set(
        spelled.findIndex((name) => name.toLowerCase() === text.toLowerCase()),
        fields,
      ),
    write: (date) => spelled[get(date)],
  };
}

function yearField(width: number): Field {
  const [first, last] = width === 2 ? [FIRST_SHORT_YEAR, FIRST_SHORT_YEAR + 99] : [0, 9999];
  return {
    source: width === 2 ? "\\d{2}" : "\\d{4}",
    read: (text, fields) => (fields.year = width === 2 ? fullYear(Number(text)) : Number(text)),
    write(date) {
      const year = date.getUTCFullYear();
      return year >= first && year <= last
        ? String(year)
            .padStart(4, "0")
            .slice(width === 2 ? 2 : 0)
        : undefined;
    },
  };
}

function zoneField(utc: string): Field {
  return {
    source: "Z|[+-]\\d{2}(?::?\\d{2})?",
    read: (text, fields) => (fields.offset = offsetOf(text)),
    write: () => utc,
  };
}

function fieldOf(run: string): Field | undefined {
  const width = run.length;
  if (/^y{1,4}$/.test(run)) return yearField(width);
  if (/^MM?$/.test(run))
    return numeric(
      width,
      (date) => date.getUTCMonth() + 1,
      (n, fields) => (fields.month = n),
    );
  if (/^MMMM?$/.test(run))
    return named(
      MONTHS,
      width,
      (date) => date.getUTCMonth(),
      (i, fields) => (fields.month = i + 1),
    );
  if (/^dd?$/.test(run))
    return numeric(
      width,
      (date) => date.getUTCDate(),
      (n, fields) => (fields.day = n),
    );
  if (/^E{1,4}$/.test(run))
    return named(
      WEEKDAYS,
      width,
      (date) => date.getUTCDay(),
      (i, fields) => (fields.weekday = i),
    );
  if (/^HH?$/.test(run))
    return numeric(
      width,
      (date) => date.getUTCHours(),
      (n, fields) => (fields.hour = n),
    );
  if (/^hh?$/.test(run))
    return numeric(
      width,
      (date) => date.getUTCHours() % 12 || 12,
      (n, fields) => (fields.hour = n >= 1 && n <= 12 ? n % 12 : NaN),
    );
  if (run === "a")
    return named(
      ["AM", "PM"],
      1,
      (date) => Number(date.getUTCHours() >= 12),
      (i, fields) => (fields.isAfternoon = i === 1),
    );
  if (/^mm?$/.test(run))
    return numeric(
      width,
      (date) => date.getUTCMinutes(),
      (n, fields) => (fields.minute = n),
    );
  if (/^ss?$/.test(run))
    return numeric(
      width,
      (date) => date.getUTCSeconds(),
      (n, fields) => (fields.second = n),
    );
  if (/^X{1,3}$/.test(run)) return zoneField("Z");
  if (/^x{1,3}$/.test(run)) return zoneField(["+00", "+0000", "+00:00"][width - 1]!);
  if (/^Z{1,3}$/.test(run)) return zoneField("+0000");
  if (!/^S{1,9}$/.test(run)) return undefined;
  return {
    source: `\\d{${width}}`,
    read: (text, fields) => (fields.millisecond = millisecondsOf(text)),
    write: (date) => String(date.getUTCMilliseconds()).padStart(3, "0").padEnd(width, "0").slice(0, width),
  };
}

export class DatePattern {
  /** What is wrong with the pattern, if anything is. */
  readonly problem: string | undefined;
  private readonly parts: (Field | string)[] = [];
  private readonly fields: Field[];
  private readonly regExp: RegExp;

  constructor(private readonly pattern: string) {
    const letters: string[] = [];
    for (const [token, letter] of pattern.matchAll(/([A-Za-z])\1*|'(?:[^']|'')*'|[^]/g)) {
      const field = letter === undefined ? undefined : fieldOf(token);
      const isQuoted = token[0] === "'";
      if (field) letters.push(letter!);
      else if (letter !== undefined)
        this.problem ??= `${token} is no field; write as in "yyyy-MM-dd HH:mm:ss", with other letters in single quotes`;
      else if (token === "'") this.problem ??= "a quote is not closed";
      this.parts.push(field ?? (!isQuoted ? token : token === "''" ? "'" : token.slice(1, -1).replaceAll("''", "'")));
    }
    const repeated = letters.find((letter, i) => letters.indexOf(letter) < i);
    if (repeated) this.problem ??= `${repeated} stands twice; a month is M, and a minute m`;
    if (letters.includes("h") !== letters.includes("a")) this.problem ??= "h and a go together; H counts 24 hours";
    if (letters.includes("m") && !/h/i.test(letters.join("")))
      this.problem ??= "m is a minute, and needs an hour; a month is M";
    if (letters.length === 0) this.problem ??= "it has no field";
    this.fields = this.parts.filter((part) => typeof part !== "string");
    const sources = this.parts.map((part) =>
      typeof part === "string" ? part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") : `(${part.source})`,
    );
    this.regExp = new RegExp(`^${sources.join("")}$`, "i");
  }

  /** NaN if the text is no such date. */
  read(text: string): number {
    const match = this.regExp.exec(text);
    if (!match) return NaN;
    const fields: Reading = { ...EPOCH };
    this.fields.forEach((field, i) => field.read(match[i + 1]!, fields));
    if (fields.isAfternoon) fields.hour += 12;
    return timeOfFields(fields);
  }

  write(at: number, date: Date): string {
    const texts = this.parts.map((part) => (typeof part === "string" ? part : part.write(date)));
    if (!texts.includes(undefined)) return texts.join("");
    throw new Fault("range", `${show(this.pattern)} cannot spell the year ${date.getUTCFullYear()}`, at);
  }
}
