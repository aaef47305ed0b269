// The twin of peer/Modern.cs. The members' case comes from the naming setting.

import type { Rights } from "./flags.js";

export enum Speed {
  Standard,
  NextDay = 5,
  ByAir = -1,
}

/** @serial as=name */
export enum Stage {
  Sorted,
  /** @serial name=on-the-way */
  OnTheWay,
}

export class Address {
  constructor(
    readonly street: string,
    readonly floor: number | null = null,
  ) {}
}

export class Order {
  orderId!: bigint;
  customerName!: string;
  /** @serial name=e-mail */
  email!: string | null;
  /** @serial omit=null */
  note!: string | null;
  shipTo!: Address;
  speed!: Speed;
  isPaid!: boolean;
  weight!: number;
  total!: number;
  zone!: string;
  placedAt!: Date;
  tracking!: URL;
  label!: Uint8Array;
  marks!: Set<string>;
  stockBySku!: Record<string, number>;
}

export class Readings {
  values!: number[];
  /** @serial as=string */
  serial!: bigint;
  wide!: bigint;
}

/** @serial discriminator name=parcel */
export class Parcel {
  grams = 0;
}

/** @serial name=2 */
export class Insured extends Parcel {
  value = 0n;
}

/** @serial name="3" */
export class Fragile extends Insured {}

/** @serial name=-4 */
export class Sack extends Parcel {
  contents: (Parcel | null)[] = [];
  postage: Payment | null = null;
}

/** @serial discriminator=kind */
export abstract class Payment {}

/** @serial name=stamp */
export class Stamp extends Payment {
  cents = 0;
}

/** @serial name=1 */
export class Split extends Payment {
  parts: Payment[] = [];
}

export class Depot {
  parent: Depot | null = null;
  branches: Depot[] = [];
  held: Parcel[] = [];
  byCode = new Map<string, Parcel>();
  float: Payment | null = null;
}

export class Claim {
  found!: Parcel;
  lost!: Insured;
}

/** @serial discriminator */
export class Letter {
  sheets = 0;
}

/** @serial name=registered */
export class Registered extends Letter {}

export class Receipt {
  sent!: Registered;
  copy!: Letter;
}

export class Box {
  outer!: { width: number; height: number };
  from!: Address;
  to!: Address;
}

/** @serial naming=PascalCase */
export class Docket {
  /** @serial order=last */
  checksum = 3;
  body = 2;
  /** @serial order=1 */
  version = 1;
}

export class Routes {
  speed!: Speed;
  noSpeed!: Speed | null;
  speeds!: Speed[];
  stage!: Stage;
}

/** Under JsonStringEnumConverter. */
export class NamedRoutes {
  /** @serial as=name */
  speed!: Speed;
  /** @serial as=name */
  noSpeed!: Speed | null;
  /** @serial as=name */
  speeds!: Speed[];
  stage!: Stage;
}

export class Tables {
  /** @serial as=name */
  bySpeed!: Map<Speed, number>;
  byStage!: Map<Stage, number>;
  /** @serial as=name */
  byRights!: Map<Rights, number>;
  byInt!: Map<number, string | null>;
  byLong!: Map<bigint, string>;
  byGuid!: Record<string, number>;
  byDay!: Record<string, number>;
  /** @serial as=name */
  nested!: Map<number, Map<Speed, Parcel>>;
}
