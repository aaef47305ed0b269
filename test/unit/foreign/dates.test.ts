import fc from "fast-check";
import { expect, test } from "vitest";
import { json, xml } from "wireform";
import { failure } from "../../support/failure.js";

const dates = json.codec<Date>();
const xmlDates = xml.codec<Date>();
const iso = (text: string, settings = {}) => {
  const date = dates.parse(JSON.stringify(text), settings);
  expect(xmlDates.parse(`<dateTime> ${text} </dateTime>`, settings)).toEqual(date);
  return date.toISOString();
};

test.each([
  ["2026-03-01T24:00:00Z", "2026-03-02T00:00:00.000Z"],
  ["1990-12-31T23:59:60Z", "1990-12-31T23:59:59.000Z"],
  ["1990-12-31T15:59:60.5-08:00", "1990-12-31T23:59:59.500Z"],
  ["-0044-03-15T00:00:00Z", "-000044-03-15T00:00:00.000Z"],
  ["-000044-03-15T00:00:00.000Z", "-000044-03-15T00:00:00.000Z"],
  ["12026-01-01T00:00:00Z", "+012026-01-01T00:00:00.000Z"],
  ["2026-03", "2026-03-01T00:00:00.000Z"],
  ["20260301T093000+0100", "2026-03-01T08:30:00.000Z"],
  [`2026-03-01t09:30:00.${"1".repeat(90)}z`, "2026-03-01T09:30:00.111Z"],
])("%s is read", (text, expected) => expect(iso(text)).toBe(expected));

test.each(["2026-03-01T12:30:60Z", "2026-02-30T24:00:00Z", "2026-13", "999999-01-01", "2026", "15 Mar 2024"])(
  "%s is refused",
  (text) => expect(failure(() => iso(text)).message).toContain("ISO 8601"),
);

test("XML spells years as XML Schema does", () => {
  class Era {
    at = new Date("+010000-01-01T00:00:00Z");
    /** @xml attribute as=date */
    day = new Date("-000044-03-15T00:00:00Z");
  }
  expect(xml.stringify<Pick<Era, "at" | "day">>(new Era(), { root: "E" })).toBe(
    '<E day="-0044-03-15"><at>10000-01-01T00:00:00.000Z</at></E>',
  );
});

interface Day {
  /** @serial as=date */
  on: Date;
}

test.each([
  "2026-03-01+01:00",
  "2026-03-01-12:00",
  "2026-03-01Z",
  "2026-03-01",
  "2026-03-01T23:30:00-05:00",
  "2026-03-01T00:10+0900",
])("as=date keeps the day of %s", (text) => {
  expect(xml.stringify(xml.parse<Day>(`<Day><on>${text}</on></Day>`))).toBe("<Day><on>2026-03-01</on></Day>");
  expect(json.stringify(json.parse<Day>(`{"on":"${text}"}`))).toBe('{"on":"2026-03-01"}');
});

const MOMENT = new Date("2009-12-07T15:04:05.600Z");

test.each([
  ["iso", "2009-12-07T15:04:05.600Z", MOMENT],
  ["isoShort", "2009-12-07T15:04:05.6Z", MOMENT],
  ["rfc822", MOMENT.toUTCString(), new Date("2009-12-07T15:04:05Z")],
  ["dd.MM.yyyy HH:mm", "07.12.2009 15:04", new Date("2009-12-07T15:04Z")],
  ["d MMMM, yyyy", "7 December, 2009", new Date("2009-12-07")],
  ["EEEE M/d/yy 'at' h:mm a", "Monday 12/7/09 at 3:04 PM", new Date("2009-12-07T15:04Z")],
  ["yyyyMMdd'T'HHmmss.SSSSSxxx", "20091207T150405.60000+00:00", MOMENT],
  [`yyyy'"<&''\\'`, `2009"<&'\\`, new Date("2009-01-01")],
])("dateFormat: %s", (dateFormat, text, back) => {
  expect(JSON.parse(dates.stringify(MOMENT, { dateFormat }))).toBe(text);
  expect(dates.parse(JSON.stringify(text), { dateFormat })).toEqual(back);
  expect(xmlDates.parse(xmlDates.stringify(MOMENT, { dateFormat }), { dateFormat })).toEqual(back);
  expect(dates.fromValue(MOMENT, { dateFormat })).toEqual(MOMENT);
});

test("rfc822 and isoShort agree with the built-in Date", () => {
  fc.assert(
    fc.property(fc.date({ min: new Date("0100-01-01"), max: new Date("9999-12-31"), noInvalidDate: true }), (date) => {
      expect(JSON.parse(dates.stringify(date, { dateFormat: "rfc822" }))).toBe(date.toUTCString());
      expect(dates.parse(`"${date.toUTCString()}"`, { dateFormat: "rfc822" }).toUTCString()).toBe(date.toUTCString());
      const short = JSON.parse(dates.stringify(date, { dateFormat: "isoShort" }));
      expect([new Date(short), /\.\d*0Z/.test(short)]).toEqual([date, false]);
    }),
    { seed: 1 },
  );
});

interface Feed {
  /** @serial dateFormat=rfc822 */
  pubDate: Date;
  /** @serial dateFormat="dd.MM.yyyy" */
  days: (Date | null)[];
  updated: Date;
}

test("the tag reaches items, and overrides the setting", () => {
  const feed = { pubDate: new Date(0), days: [new Date(0)], updated: new Date(0) };
  const text = json.stringify<Feed>(feed, { dateFormat: "isoShort" });
  expect(JSON.parse(text)).toEqual({
    pubDate: "Thu, 01 Jan 1970 00:00:00 GMT",
    days: ["01.01.1970"],
    updated: "1970-01-01T00:00:00Z",
  });
  expect([json.parse<Feed>(text), json.fromValue<Feed>(feed), xml.parse<Feed>(xml.stringify<Feed>(feed))]).toEqual([
    feed,
    feed,
    feed,
  ]);
  expect(json.schema<Feed>({ direction: "write" }).properties).toMatchObject({ updated: { format: "date-time" } });
  expect(JSON.stringify(json.schema<Feed>({ dateFormat: "yyyy" }))).not.toContain("date-time");
});

test.each([
  ["2024/03/15", "2024-03-15T00:00:00.000Z"],
  ["2024/3/15 9:30 pm", "2024-03-15T21:30:00.000Z"],
  ["15 Mar 2024", "2024-03-15T00:00:00.000Z"],
  ["March 15, 2024", "2024-03-15T00:00:00.000Z"],
  ["Wed, 16 Dec 2015 08:42:10 EST", "2015-12-16T13:42:10.000Z"],
  ["16 Dec 15 08:42 +0130", "2015-12-16T07:12:00.000Z"],
  ["Sunday, 06-Nov-94 08:49:37 GMT", "1994-11-06T08:49:37.000Z"],
  ["Sun Nov  6 08:49:37 1994", "1994-11-06T08:49:37.000Z"],
  ["2024-03-15T10:00Z", "2024-03-15T10:00:00.000Z"],
])("coerce reads %s", (text, expected) => expect(iso(text, { coerce: true })).toBe(expected));

test.each([
  "03/04/2024",
  "1.2.24",
  "15 Mar 24",
  "30 Feb 2024",
  "Thu, 16 Dec 2015 08:42:10 GMT",
  "16 Dec 2015 08:42 IST",
])("coerce refuses %s", (text) => expect(failure(() => iso(text, { coerce: true })).message).toContain("dateFormat"));

test("a pattern refuses what it cannot spell, and is itself checked", () => {
  expect(failure(() => iso("2024-01-13", { dateFormat: "yyyy-dd-MM", coerce: true })).code).toBe("type");
  expect(failure(() => dates.stringify(new Date("1900-01-01"), { dateFormat: "dd.MM.yy" })).code).toBe("range");
  for (const dateFormat of ["YYYY-MM-DD", "yyyy-mm-dd", "hh:mm", "yyyy 'x", ""])
    expect(failure(() => dates.stringify(MOMENT, { dateFormat })).code).toBe("setup");
});
