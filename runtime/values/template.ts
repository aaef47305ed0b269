// Template literal types. A regular expression would backtrack over each way to share the text among the holes. Here all
// the ways go forward together, in one pass.

import { wrongValue } from "../errors/fault.js";

/** `upTo` is a `string` that ends where the text after it first occurs, as in the compiler. */
export type Hole =
  "any" | "upTo" | "character" | "number" | "bigint" | "Uppercase" | "Lowercase" | "Capitalize" | "Uncapitalize";

// The states of a hole, as bits: a set of them says where all the ways stand.
const EMPTY = 1;
const FILLED = 2;
const SIGN = 4;
const ZERO = 8;
const POINT = 16;
const FRACTION = 32;
const LETTER_E = 64;
const EXPONENT_SIGN = 128;
const EXPONENT = 256;

/** The states in which a hole may end, and those that follow from one more character. */
type Machine = [ends: number, step: (states: number, code: number) => number];

const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const DIGIT_0 = 48;
const DIGIT_9 = 57;

function numberStep(states: number, code: number): number {
  const to = (next: number, from: number): number => (states & from ? next : 0);
  if (code >= DIGIT_0 && code <= DIGIT_9) {
    const exponent = to(EXPONENT, LETTER_E | EXPONENT_SIGN | EXPONENT);
    return to(FILLED, EMPTY | SIGN | FILLED) | to(FRACTION, POINT | FRACTION) | exponent;
  }
  if (code === DOT) return to(POINT, EMPTY | SIGN) | to(FRACTION, FILLED);
  if (code === PLUS || code === MINUS) return to(SIGN, EMPTY) | to(EXPONENT_SIGN, LETTER_E);
  return (code | 32) === 101 ? to(LETTER_E, FILLED | FRACTION) : 0;
}

function bigintStep(states: number, code: number): number {
  if (code < DIGIT_0 || code > DIGIT_9) return code === MINUS && states & EMPTY ? SIGN : 0;
  return (states & FILLED) | (states & (EMPTY | SIGN) ? (code === DIGIT_0 ? ZERO : FILLED) : 0);
}

function machineOf(hole: Hole): Machine {
  const isUpper = hole === "Uppercase" || hole === "Capitalize";
  const beyondAscii = RegExp(`\\p{Changes_When_${isUpper ? "Upper" : "Lower"}cased}`, "u");
  const changes = (code: number): boolean =>
    code < 128 ? (code - (isUpper ? 97 : 65)) >>> 0 < 26 : beyondAscii.test(String.fromCodePoint(code));
  switch (hole) {
    case "any":
    case "upTo":
      return [EMPTY | FILLED, () => FILLED];
    case "character":
      return [FILLED, (states) => (states & EMPTY ? FILLED : 0)];
    case "number":
      return [FILLED | FRACTION | EXPONENT, numberStep];
    case "bigint":
      return [FILLED | ZERO, bigintStep];
    case "Uppercase":
    case "Lowercase":
      return [EMPTY | FILLED, (_, code) => (changes(code) ? 0 : FILLED)];
    case "Capitalize":
    case "Uncapitalize":
      return [EMPTY | FILLED, (states, code) => (states & FILLED || !changes(code) ? FILLED : 0)];
  }
}

export class Template {
  private readonly machines: Machine[];

  constructor(
    private readonly head: string,
    private readonly holes: [hole: Hole, after: string][],
  ) {
    this.machines = holes.map(([hole]) => machineOf(hole));
  }

  test(text: string): boolean {
    const { head, holes, machines } = this;
    const last = holes.length - 1;
    const end = text.length - holes[last]![1].length;
    if (end < head.length || !text.startsWith(head) || !text.endsWith(holes[last]![1])) return false;
    if (last === 0 && holes[0]![0] === "any") return true;
    const states = holes.map((_, i): number => (i === 0 ? EMPTY : 0));
    // For each hole, the places ahead at which it starts, once the text before it is passed.
    const starts = holes.map((): number[] => []);
    for (let p = head.length; p <= end;) {
      const code = text.codePointAt(p) ?? 0;
      let isAlive = false;
      for (let i = 0; i <= last; i++) {
        const [hole, after] = holes[i]!;
        const [ends, step] = machines[i]!;
        const own = starts[i]!;
        let now = states[i]!;
        for (; own.length > 0 && own[0]! <= p; own.shift()) now |= EMPTY;
        if (now & ends && i === last && (p === end || hole === "any")) return true;
        if (now & ends && i < last && text.startsWith(after, p)) {
          if (after === "") states[i + 1]! |= EMPTY;
          else starts[i + 1]!.push(p + after.length);
          if (hole === "upTo") now = 0;
        }
        states[i] = now && step(now, code);
        isAlive ||= states[i] !== 0 || own.length > 0;
      }
      if (!isAlive) break;
      p += code > 0xffff ? 2 : 1;
    }
    return false;
  }
}

export function checkTemplate(at: number, value: unknown, template: Template, label: string): string {
  if (typeof value !== "string" || !template.test(value)) throw wrongValue(label, value, at);
  return value;
}
