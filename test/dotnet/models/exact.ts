// The twin of peer/Exact.cs.

import type { NumberText } from "wireform";

/** @serial naming=PascalCase */
export class Ledger {
  /** @xml item=decimal xsd=decimal */
  amounts!: NumberText[];
  key!: string;
  /** @xml item=TimeSpan */
  spans!: string[];
}

/** @serial dataContract=Books name=Ledger naming=PascalCase */
export class ContractLedger {
  amounts!: NumberText[];
  key!: string;
  /** @xml xsd=duration */
  spans!: string[];
}

/** @serial naming=PascalCase */
export class Calendar {
  day!: string;
  /** @serial as=date */
  firstDay!: Date;
  /** @xml item=dateOnly */
  holidays!: string[];
  lastTick!: string;
  noon!: string;
}

/** @serial dataContract=Books name=Calendar naming=PascalCase */
export class ContractCalendar {
  day!: string;
  /** @serial as=date */
  firstDay!: Date;
  /** @xml item=dateOnly */
  holidays!: string[];
  lastTick!: string;
  noon!: string;
}

/** @serial naming=PascalCase */
export class Moments {
  local!: string;
  unspecified!: string;
  utc!: string;
  zoned!: string;
}

/** @serial dataContract=System name=DateTimeOffset naming=PascalCase */
export class ExactOffset {
  constructor(
    readonly dateTime: string,
    readonly offsetMinutes: number,
  ) {}
}

/** @serial dataContract=Books name=Moments naming=PascalCase */
export class ContractMoments {
  local!: string;
  unspecified!: string;
  utc!: string;
  zoned!: ExactOffset;
}
