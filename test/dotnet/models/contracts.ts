// The twin of peer/Contracts.cs.

/** @xml xsd=int */
export type Int = number & { readonly clr?: "int" };

/** @serial dataContract=Firm.Core */
export enum Level {
  Junior,
  Senior = 5,
}

/** @serial dataContract=urn:firm:states name=State */
export enum Status {
  /** @xml name=on-duty */
  Active = 1,
  Away = 2,
}

export enum Rights {
  Read = 1,
  Write = 2,
}

/** @serial dataContract=Firm.Core naming=PascalCase */
export abstract class Entity {
  id = 0n;
}

export class Person extends Entity {
  name = "";
  born = new Date(0);
}

/** @serial dataContract=Firm.Staff */
export class Employee extends Person {
  level = Level.Junior;
  badge: string | null = "none";
}

export class Manager extends Employee {
  reports: (Person | null)[] = [];
}

/** @serial dataContract=Firm.Staff naming=PascalCase */
export class Team {
  lead!: Person;
  guest!: Person | null;
  vacant!: Person | null;
  owner!: Entity;
}

/** @serial dataContract=urn:firm:stock name=Product naming=PascalCase */
export class Article {
  constructor(readonly sku: string) {}
}

/** @serial dataContract=System naming=PascalCase */
export class DateTimeOffset {
  constructor(
    readonly dateTime: Date,
    readonly offsetMinutes: number,
  ) {}
}

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Scalars {
  min!: bigint;
  max!: bigint;
  unsigned!: bigint;
  tiny!: number;
  huge!: number;
  ratio!: number;
  /** @xml xsd=decimal */
  price!: number;
  flag!: boolean;
  text!: string;
  empty!: string | null;
  nothing!: string | null;
  some!: number | null;
  none!: number | null;
  early!: Date;
  precise!: Date;
  local!: Date;
  unset!: Date;
  zoned!: DateTimeOffset;
  span!: string;
  key!: string;
  link!: URL;
  bytes!: Uint8Array;
  noBytes!: Uint8Array;
  level!: Level;
  status!: Status;
  noLevel!: Level | null;
}

/** @serial dataContract=Firm.Core */
export class Ordered {
  /** @serial order=2 */
  Alpha = 0;
  /** @serial order=1 */
  Omega = 0;
  /** @serial order=1 */
  Beta = 0;
  /** @serial name=aardvark */
  Renamed = 0;
  Zebra = 0;
  URL = 0;
  Under_score = 0;
  Uri = 0;
  /** @serial omit=null */
  Absent: string | null = null;
}

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Lists {
  strings!: (string | null)[];
  empty!: string[] | null;
  nothing!: string[] | null;
  /** @xml xsd=int */
  ints!: number[];
  longs!: Set<bigint>;
  /** @xml xsd=guid */
  guids!: string[];
  /** @xml xsd=decimal */
  prices!: number[];
  dates!: Date[];
  blobs!: (Uint8Array | null)[];
  levels!: Level[];
  statuses!: Status[];
  /** @xml xsd=int */
  grid!: (number[] | null)[];
  shelves!: Article[][];
}

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Nullables {
  /** @xml xsd=int */
  ints!: (number | null)[];
  dates!: (Date | null)[];
  /** @xml xsd=guid */
  guids!: (string | null)[];
  levels!: (Level | null)[];
  grid!: (boolean | null)[][];
  scores!: Map<string, number | null>;
  statuses!: Map<string, Status | null>;
}

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Dictionaries {
  /** @xml xsd=int */
  counts!: Record<string, number>;
  empty!: Map<string, Int>;
  /** @xml xsd=int */
  names!: Map<number, string | null>;
  /** @xml xsd=int,double */
  weights!: Map<number, number>;
  /** @xml xsd=guid,string */
  labels!: Map<string, string>;
  people!: Map<bigint, Person | null>;
  /** @xml xsd=guid */
  articles!: Map<string, Article>;
  levels!: Map<Level, boolean>;
  groups!: Map<string, (string | null)[]>;
  /** @xml xsd=int */
  nested!: Map<string, Map<string, number>>;
  series!: Map<Int, Map<string, number>>;
  rows!: Record<string, string>[];
}

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Anything {
  values!: unknown[];
  bag!: Record<string, unknown>;
  known!: (Article | Person)[];
  /** @xml xsd=int */
  either!: (string | number | boolean)[];
}

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Typed {
  values!: unknown[];
}

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Page<T> {
  constructor(public items: T[]) {}
}

export class LastPage<T> extends Page<T> {
  total = 0;
}

/** @serial dataContract=Firm.Core name={1}By{0}{#} naming=PascalCase */
export class Pair<K, V> {
  constructor(
    public left: K,
    public right: V,
  ) {}
}

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Generics {
  words!: Page<string>[];
  numbers!: Page<Int | null>[];
  last!: Page<Article>;
  books!: Page<Page<Article>>[];
  pairs!: Pair<string, bigint>[];
}

/** @serial dataContract=Firm.Core */
export type Tags = string[];

/** @serial dataContract=Firm.Core */
export type Stock = Article[];

/** @serial dataContract=Firm.Core */
export type Prices = Map<string, number>;

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Shelf {
  tags!: Tags;
  /** @xml item=Entry */
  stock!: Stock;
  prices!: Prices;
}

/** @serial dataContract=Firm.Core */
export type Rates = Map<string, number>;

/**
 * @serial dataContract=Firm.Core
 * @xml entry=Bin,Content xsd=int
 */
export type Bins = Map<number, Article | null>;

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Store {
  bins!: Bins;
  /** @xml item=Rate entry=Currency,Factor */
  rates!: Rates;
}

/** @serial dataContract="" naming=PascalCase */
export class Bare {
  words!: string[];
  article!: Article;
}

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Mixed {
  bares!: Bare[];
  tool: Tool | null = null;
}

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Tool {
  name = "";
}

/** @serial dataContract="" */
export class BareTool extends Tool {
  note = "";
}

/** @serial dataContract=Firm.Core naming=PascalCase */
export class Account {
  rights = Rights.Read;
}

/** @serial dataContract */
export type Strings = (string | null)[];

/**
 * @serial dataContract
 * @xml xsd=int
 */
export type Counts = Map<string, number>;
