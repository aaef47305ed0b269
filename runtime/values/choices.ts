import { advice } from "../errors/advice.js";
import { Fault, shorten, show, wrongValue } from "../errors/fault.js";

export type Literal = string | number | boolean | bigint;

/** The values of an enum or of a union of literals, each with its wire form. */
export class Choices<Tokens = unknown> {
  private readonly byWire = new Map<unknown, number>();
  private readonly byValue = new Map<unknown, number>();
  /** The format's own table for matching and writing them, made on first use. */
  tokens: Tokens | undefined = undefined;

  constructor(
    readonly values: Literal[],
    readonly wires: Literal[] = values,
    /** The index of the value that stands in for unknown ones. */
    readonly fallback: number = -1,
  ) {
    for (let index = values.length - 1; index >= 0; index--) {
      this.byWire.set(wires[index], index);
      this.byValue.set(values[index], index);
    }
  }

  /** -1 if no value has this wire form. */
  find(wire: unknown): number {
    return this.byWire.get(wire) ?? -1;
  }

  has(value: unknown): boolean {
    return this.byValue.has(value);
  }

  /** For XML and dictionary keys, where every wire form is text. */
  findText(text: string): number {
    return this.byWire.get(text) ?? this.wires.findIndex((wire) => String(wire) === text);
  }

  /** The value at `index`, or the fallback for a wire form that was not found. */
  valueAt(index: number, wire: unknown, at: number): Literal {
    const value = this.values[index < 0 ? this.fallback : index];
    if (value === undefined) throw notAmong(this.wires, wire, at);
    return value;
  }

  indexOf(value: unknown, at: number): number {
    const values = this.values;
    // A few comparisons beat a hash lookup.
    for (let index = 0; index < values.length && index < 8; index++) if (values[index] === value) return index;
    const index = this.byValue.get(value);
    if (index === undefined) throw notAmong(values, value, at);
    return index;
  }
}

function notAmong(valid: Literal[], found: unknown, at: number): Fault {
  const fault = wrongValue(() => listOf(valid), found, at);
  if (typeof found !== "number" || found <= 0) return fault;
  const bits = valid.reduce<number>(
    (all, each) => (typeof each === "number" && (each & (each - 1)) === 0 ? all | each : all),
    0,
  );
  if ((found & bits) === found) fault.problem += advice("; an enum tagged flags takes combinations");
  return fault;
}

export function listOf(values: readonly unknown[]): string {
  const shown = values.slice(0, 100).map((value) => (typeof value === "string" ? JSON.stringify(value) : show(value)));
  return values.length === 1 ? shown[0]! : `one of ${shorten(shown.join(", "), 200)}`;
}

export function unknownVariant(found: unknown, valid: readonly unknown[], at: number): Fault {
  const expected = (): string => (valid.length > 0 ? listOf(valid) : "a known subclass");
  return new Fault(
    "variant",
    () => `expected ${expected()}, found ${show(found)}` + advice("; a fallback or the variants setting can take it"),
    at,
  );
}

/** The discriminator to write for a class that also declares it as a member. Only a fallback may hold another. */
export function tagOf(at: number, member: unknown, tags: Choices): Literal {
  if (member === undefined || member === tags.values[0] || tags.find(member) >= 0) return tags.wires[0]!;
  if (tags.fallback >= 0 && typeof member === typeof tags.wires[0]) return member as Literal;
  throw wrongValue(`the discriminator ${show(tags.values[0])}`, member, at);
}

/** A small bigint has the wire form of a number. */
export function findLiteral(wire: unknown, choices: Choices): number {
  const index = choices.find(wire);
  return index < 0 && Number.isInteger(wire) ? choices.find(BigInt(wire as number)) : index;
}
