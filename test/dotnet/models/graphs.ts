// The twin of peer/Graphs.cs.

/** @serial dataContract=Transit naming=PascalCase */
export class Stop {
  next: Stop | null = null;
  constructor(readonly name: string) {}
}

export class Hub extends Stop {
  links: (Stop | null)[] = [];
}

/** @serial dataContract=Transit naming=PascalCase */
export class Network {
  ends!: Stop[];
  sameEnds!: Stop[];
  index!: Map<string, Stop>;
  sameIndex!: Map<string, Stop>;
  inbound!: (Stop | null)[];
  outbound!: (Stop | null)[];
  main!: Hub;
}

/** @serial dataContract=Transit naming=PascalCase */
export class Signs {
  front!: string;
  rear!: string | null;
  labels!: Record<string, string>;
  sides!: (string | null)[];
  spare!: unknown;
}

/** @serial dataContract=Transit naming=PascalCase */
export class Twice<T> {
  constructor(
    readonly first: T,
    readonly second: T,
  ) {}
}

/** @serial dataContract=Transit naming=PascalCase */
export class Carriage {
  train: Carriage[] = [];
}

/** @serial dataContract=Transit naming=PascalCase */
export class Driver {
  name = "";
  relief: Driver | null = null;
}

export class Trainer extends Driver {
  pupils: (Driver | null)[] = [];
}

/** @serial dataContract=Transit */
export type Crew = Driver[];

/** @serial dataContract=Transit naming=PascalCase */
export class Shifts {
  early!: Crew;
  late!: Crew;
}
