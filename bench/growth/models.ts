import type { Converter } from "wireform";

export type Email = Lowercase<`${string}@${string}.${string}`>;
export type Version = `${number}${number}.${bigint}`;

/** @serial flags */
export enum Access {
  Read = 1,
  Write = 2,
}

export const csv: Converter<string[], string> = { toWire: (list) => list.join(), fromWire: (text) => text.split(",") };

export class Scalars {
  text?: string;
  count?: number;
  big?: bigint;
  at?: Date;
  /** @serial as=date */
  day?: Date;
  /** @serial dateFormat=rfc822 */
  sent?: Date;
  status?: "new" | "paid";
  email?: Email;
  version?: Version;
  url?: URL;
  bytes?: Uint8Array;
  /** @serial as=name */
  access?: Access;
  /** @serial min=1 max=1000000 */
  note?: string;
  /** @serial converter=csv */
  words?: string[];
  /** @serial writeOnly */
  secret?: Record<string, number>;
}

export class Point {
  x = 0;
  y = 0;
}

export class Open {
  id = 0;
  /** @serial extra */
  rest: Record<string, unknown> = {};
}

export class Tree {
  value = 0;
  children: Tree[] = [];
}

/** @serial discriminator=kind */
export abstract class Shape {
  inner?: Shape;
  points: number[] = [];
}

export class Circle extends Shape {}

export class Square extends Shape {}

/** Only the last member, after all the nested ones, tells the variants apart. */
export type Linked =
  | { next?: Linked; data?: number[]; mark: { a: boolean } }
  | { next?: Linked | null; data?: number[]; mark: { b: boolean } };

export class Left {
  next?: Left | Right;
  data: number[] = [];
  mark!: { a: boolean };
}

export class Right {
  next?: Left | Right;
  data: number[] = [];
  mark!: { b: boolean };
}

export class Row {
  /** @json as=table */
  rows: Row[] = [];
  data: number[] = [];
}

export type Trailing = [...Trailing[], number];

export class Peer {
  constructor(
    public parent?: Peer,
    public label?: string,
  ) {}
  peers: Peer[] = [];
  friends = new Set<Peer>();
  samples?: Float64Array;
}
