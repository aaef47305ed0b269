import { type Codec, json, type NumberText, xml } from "wireform";
import * as m from "../models/exact.js";
import { type Case, KEY, make } from "./case.js";

const amounts = [
  "79228162514264337593543950335",
  "-79228162514264337593543950335",
  "0.0000000000000000000000000001",
  "19.90",
  "1234567890.123456789012345678",
] as NumberText[];
/** Json.NET gives every decimal a point. */
const withPoints = amounts.map((amount) => (amount.includes(".") ? amount : `${amount}.0`)) as NumberText[];
const clockSpans = { amounts, key: KEY, spans: ["1.02:03:04.0000001", "00:00:00", "-10675199.02:48:05.4775808"] };
const isoSpans = { amounts, key: KEY, spans: ["P1DT2H3M4.0000001S", "PT0S", "-P10675199DT2H48M5.4775808S"] };

const days = {
  day: "2024-02-29",
  firstDay: new Date("0001-01-01"),
  holidays: ["9999-12-31"],
  lastTick: "23:59:59.9999999",
  noon: "12:00:00",
};

const TIME = "2024-02-29T01:02:03.1234567";
const times = { local: `${TIME}+05:30`, unspecified: TIME, utc: `${TIME}Z` };
const moments = make(new m.Moments(), { ...times, zoned: `${TIME}-03:30` });
const zoned = new m.ExactOffset("2024-02-29T04:32:03.1234567Z", -210);

function of<T>(serializer: string, name: string, value: T, codec: Codec<T>): Case {
  return { serializer, model: `Exact.${name}`, value, codec };
}

export const exactCases: Case[] = [
  of("SystemTextJson", "Ledger", make(new m.Ledger(), clockSpans), json.codec<m.Ledger>()),
  of(
    "JsonNet-None-None",
    "Ledger",
    make(new m.Ledger(), { ...clockSpans, amounts: withPoints }),
    json.codec<m.Ledger>(),
  ),
  of("XmlSerializer", "Ledger", make(new m.Ledger(), isoSpans), xml.codec<m.Ledger>()),
  of("DataContract", "Ledger", make(new m.ContractLedger(), isoSpans), xml.codec<m.ContractLedger>()),
  of("DataContractJson", "Ledger", make(new m.ContractLedger(), isoSpans), json.codec<m.ContractLedger>()),
  of("SystemTextJson", "Calendar", make(new m.Calendar(), days), json.codec<m.Calendar>()),
  of("JsonNet-None-None", "Calendar", make(new m.Calendar(), days), json.codec<m.Calendar>()),
  of("XmlSerializer", "Calendar", make(new m.Calendar(), days), xml.codec<m.Calendar>()),
  of("DataContract", "Calendar", make(new m.ContractCalendar(), days), xml.codec<m.ContractCalendar>()),
  of("DataContractJson", "Calendar", make(new m.ContractCalendar(), days), json.codec<m.ContractCalendar>()),
  // DataContractJsonSerializer itself keeps only milliseconds.
  of("SystemTextJson", "Moments", moments, json.codec<m.Moments>()),
  of("JsonNet-None-None", "Moments", moments, json.codec<m.Moments>()),
  of("XmlSerializer", "Moments", moments, xml.codec<m.Moments>()),
  of("DataContract", "Moments", make(new m.ContractMoments(), { ...times, zoned }), xml.codec<m.ContractMoments>()),
];
