import type { JsonSettings } from "../../api/settings.js";
import { READ_ONLY } from "../../members/names.js";
import { dateFromText, scanUsualDate } from "../../scalars/date.js";
import { settingsOf } from "../../settings/setup.js";
import type { Choices } from "../../values/choices.js";
import type { Entries } from "../../values/objects.js";
import { readers } from "../read/document.js";
import type { JsonReader } from "../read/reader.js";
import { readBigint, readChoice, readDate } from "../read/scalars.js";
import type { Read, ReadSetup } from "../read/setup.js";
import { readUnknown } from "../read/unknown.js";
import type { Describe } from "../schema/builder.js";
import { QUOTE } from "../syntax/characters.js";
import type { ChoiceTokens } from "../syntax/choice-tokens.js";
import type { Keys } from "../syntax/keys.js";
import { decline } from "../write/built-in.js";
import { writers } from "../write/document.js";
import type { JsonWriter } from "../write/writer.js";
import { outlineFor } from "./outline.js";
import { copyData, DECLINED, directly } from "./plain.js";
import { spell, spellEnveloped } from "./spell.js";
import { BARE, limitsOf, transfer } from "./through-text.js";

/** Makes a value straight from data. It throws anything at all if the data is wrong. */
export type From = (r: JsonReader, data: unknown, depth: number) => unknown;

/** A very large model has no `from`. */
export function fromValue<T>(
  setup: ReadSetup,
  read: Read<T>,
  describe: Describe,
  from: From | undefined,
  data: unknown,
  given?: JsonSettings,
): T {
  const resolved = settingsOf(setup, given);
  const settings = resolved.relaxed ? { ...resolved, relaxed: false } : resolved;
  // These let the reader take members that the type does not show.
  const isOpenEnded = settings.jsonNet === true || settings.variants !== undefined;
  if (from && !isOpenEnded && !settings.ignoreCase && !isPolluted() && !mayBeAsmxReply(data)) {
    const r = readers.take(setup, settings);
    const value = directly(r, from, data);
    readers.giveBack(r);
    if (value !== DECLINED) return value as T;
  }
  const r = readers.take(setup, settings);
  const write = (w: JsonWriter): number =>
    spellEnveloped(
      w,
      data,
      settings.envelope ?? [],
      isOpenEnded ? undefined : outlineFor(r, describe),
      settings.ignoreCase,
    );
  const w = writerFor(r);
  const { faults } = w.natives!;
  const readAll: Read<T> = (_, p, depth) => {
    const value = read(r, p, depth);
    // A few types take a stand-in, as `NumberText` does.
    for (const fault of faults.values()) throw fault;
    return value;
  };
  return transfer(w, write, data, r, readAll);
}

const EMPTY = {};

/** Generated code reads properties without asking whether they are the object's own. */
function isPolluted(): boolean {
  let count = 0;
  for (const name in EMPTY) count += name.length + 1;
  return count > 0;
}

function mayBeAsmxReply(data: unknown): boolean {
  return (
    typeof data === "object" &&
    data !== null &&
    "d" in data &&
    typeof Object.getOwnPropertyDescriptor(data, "d")?.value === "object"
  );
}

function writerFor(r: JsonReader): JsonWriter {
  const w = writers.take(BARE, limitsOf(r.settings));
  w.natives = r.natives = { values: new Map(), hidden: new Set(), faults: new Map() };
  return w;
}

/** Reads one value that is out of the ordinary. A scalar needs no `describe`. */
export function fromText(r: JsonReader, data: unknown, depth: number, read: Read, describe?: Describe): unknown {
  const w = writerFor(r);
  try {
    const end = spell(w, 0, data, depth, describe && outlineFor(r, describe));
    if (r.natives!.faults.size > 0) decline();
    r.store(w.bytes.subarray(0, end));
  } finally {
    writers.giveBack(w);
  }
  return read(r, 0, depth);
}

const readString: Read = (r, p) => r.string(p);
const readNumber: Read = (r, p) => r.number(p);
const readBoolean: Read = (r, p) => r.boolean(p);

export function stringFrom(r: JsonReader, data: unknown): unknown {
  return typeof data === "string" ? data : fromText(r, data, 1, readString);
}

export function numberFrom(r: JsonReader, data: unknown): unknown {
  return typeof data === "number" && data - data === 0 ? data : fromText(r, data, 1, readNumber);
}

export function booleanFrom(r: JsonReader, data: unknown): unknown {
  return typeof data === "boolean" ? data : fromText(r, data, 1, readBoolean);
}

export function bigintFrom(r: JsonReader, data: unknown): unknown {
  return Number.isSafeInteger(data) ? BigInt(data as number) : fromText(r, data, 1, readBigint);
}

/** The length of what `toISOString` gives, a whole number of words. */
const USUAL_DATE = 24;

export function dateFrom(r: JsonReader, data: unknown): unknown {
  const { dateFormat, coerce } = r.settings;
  if (typeof data !== "string" || dateFormat !== undefined || coerce) return fromText(r, data, 1, readDate);
  const time = data.length === USUAL_DATE ? usualTimeOf(r, data) : NaN;
  return time === time ? new Date(time) : dateFromText(0, data);
}

/** Borrows the reader's buffer, which is idle. */
function usualTimeOf(r: JsonReader, text: string): number {
  const { view } = r;
  for (let i = 0; i < USUAL_DATE; i += 4) {
    const a = String.prototype.charCodeAt.call(text, i);
    const b = String.prototype.charCodeAt.call(text, i + 1);
    const c = String.prototype.charCodeAt.call(text, i + 2);
    const d = String.prototype.charCodeAt.call(text, i + 3);
    if ((a | b | c | d) > 127) return NaN;
    view.setInt32(i, a | (b << 8) | (c << 16) | (d << 24), true);
  }
  view.setUint8(USUAL_DATE, QUOTE);
  const time = scanUsualDate(view, 0, r);
  return r.pos === USUAL_DATE + 1 ? time : NaN;
}

export function choiceFrom(r: JsonReader, data: unknown, choices: Choices<ChoiceTokens>): unknown {
  const { wires } = choices;
  // A few comparisons beat a hash lookup.
  for (let index = 0; index < wires.length && index < 8; index++)
    if (wires[index] === data) return choices.values[index];
  return choices.values[choices.find(data)] ?? fromText(r, data, 1, (_, p) => readChoice(r, p, choices));
}

const otherUnknown: From = (r, data, depth) => fromText(r, data, depth, readUnknown);

export function unknownFrom(r: JsonReader, data: unknown, depth: number): unknown {
  return copyData(r, data, depth, otherUnknown);
}

/** Under `unknownMembers: "reject"`, whether the reader would object to none of these names. */
export function declaresAll(keys: Keys, data: Entries): boolean {
  for (const name in data) {
    const index = keys.find(name);
    if (index < 0 && index !== READ_ONLY) return false;
  }
  return true;
}
