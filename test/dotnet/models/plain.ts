// The twin of peer/Plain.cs.

export enum Diet {
  Plants,
  Meat = 3,
}

/** @serial naming=PascalCase */
export abstract class Animal {
  id = 0n;
  name: string | null = null;
}

/** @serial name="Zoo.Mammal, Shop" */
export class Mammal extends Animal {
  diet = Diet.Plants;
}

/** @serial name="Zoo.Pets.Dog, Shop" */
export class Dog extends Mammal {
  tricks: string[] = [];
}

/** @serial name="Zoo.Crate`1[[System.String, mscorlib]], Shop" */
export class Crate extends Animal {
  content = "";
}

/** @serial naming=PascalCase */
export class Park {
  star!: Animal;
  nobody!: Animal | null;
  mascot!: Mammal;
  animals!: (Animal | null)[];
  empty!: Animal[];
  row!: Animal[];
  signs!: Set<string>;
  grid!: (number | null)[][];
  byName!: Record<string, Animal>;
  gates!: Map<number, string>;
  /** @serial as=name */
  rations!: Map<Diet, number>;
  notes!: Record<string, unknown>;
  logo!: Uint8Array;
  key!: string;
  fee!: number;
  opened!: Date;
  precise!: Date;
  local!: Date;
  closed!: Date | null;
  zoned!: Date;
}

/** @serial naming=PascalCase */
export class Keeper {
  boss: Keeper | null = null;
  team: Keeper[] = [];
  favourite: Animal | null = null;
  constructor(readonly name: string) {}
}

/** @serial naming=PascalCase */
export class Roster {
  day!: Keeper[];
  night!: Keeper[];
  keys!: Map<string, Keeper>;
  spareKeys!: Map<string, Keeper>;
}

/** @serial discriminator=__type name=Shop.Person naming=PascalCase */
export class Person {
  id = 0n;
  name = "";
  nickname: string | null = null;
  /** @serial as=msDate */
  born = new Date(0);
  diet = Diet.Plants;
  photo: number[] | null = null;
  children: Person[] = [];
  scores: Record<string, number> = {};
}

/** @serial name=Shop.Customer */
export class Customer extends Person {
  credit = 0;
}
