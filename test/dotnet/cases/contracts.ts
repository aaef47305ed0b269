import { type Codec, json, xml } from "wireform";
import * as m from "../models/contracts.js";
import { anniversary, type Case, KEY, landing, leapDay, make } from "./case.js";

const zoe = () => make(new m.Person(), { id: 9007199254740993n, name: "Zoë 李 😀", born: landing() });
const ann = () => make(new m.Employee(), { id: 2n, name: "Ann", born: landing(), level: m.Level.Senior, badge: null });
const boss = () =>
  make(new m.Manager(), { id: -3n, name: "Bo", born: landing(), badge: "B/1", reports: [zoe(), ann(), null] });
const pen = () => new m.Article("pen");
const strings = () => ["é", "", null];
const counts = () => new Map(Object.entries({ "a b": 1, ü: 2 }));

const scalars = make(new m.Scalars(), {
  min: -(2n ** 63n),
  max: 2n ** 63n - 1n,
  unsigned: 2n ** 64n - 1n,
  tiny: 1.5e-9,
  huge: -1e300,
  ratio: 0.1,
  price: 0.00000012,
  flag: true,
  text: ' <é & "李"> \\ / 😀\r\n\t',
  empty: "",
  nothing: null,
  some: -7,
  none: null,
  early: landing(),
  precise: leapDay(),
  local: anniversary(),
  unset: new Date("0001-01-01T00:00:00Z"),
  zoned: new m.DateTimeOffset(landing(), -240),
  span: "P1DT2H3M4S",
  key: KEY,
  link: new URL("https://example.com/a?b=c"),
  bytes: Uint8Array.of(0, 127, 255),
  noBytes: new Uint8Array(),
  level: m.Level.Senior,
  status: m.Status.Active,
  noLevel: null,
});

const ordered = make(new m.Ordered(), {
  Alpha: 1,
  Omega: 2,
  Beta: 3,
  Renamed: 4,
  Zebra: 5,
  URL: 6,
  Under_score: 7,
  Uri: 8,
});

const lists = make(new m.Lists(), {
  strings: strings(),
  empty: [],
  nothing: null,
  ints: [1, -2],
  longs: new Set([2n ** 63n - 1n]),
  guids: [KEY],
  prices: [19.9],
  dates: [landing()],
  blobs: [Uint8Array.of(1, 2), null],
  levels: [m.Level.Senior],
  statuses: [m.Status.Active, m.Status.Away],
  grid: [[1, 2], [], null],
  shelves: [[pen()]],
});

const nullables = make(new m.Nullables(), {
  ints: [1, null],
  dates: [null, landing()],
  guids: [KEY, null],
  levels: [m.Level.Senior, null],
  grid: [[true, null]],
  scores: new Map(Object.entries({ a: 0.5, b: null })),
  statuses: new Map(Object.entries({ a: m.Status.Away, b: null })),
});

const dictionaries = make(new m.Dictionaries(), {
  counts: Object.fromEntries(counts()),
  empty: new Map(),
  names: new Map([
    [-1, "minus"],
    [2, null],
  ]),
  weights: new Map([[1, 0.5]]),
  labels: new Map([[KEY, "k"]]),
  people: new Map([
    [2n ** 63n - 1n, ann()],
    [0n, null],
  ]),
  articles: new Map([[KEY, pen()]]),
  levels: new Map([[m.Level.Senior, true]]),
  groups: new Map([["g", strings()]]),
  nested: new Map([["n", counts()]]),
  series: new Map([[1, new Map([["x", 0.5]])]]),
  rows: [{ k: "v" }],
});

const anything = make(new m.Anything(), {
  values: ["text", 7, true, null],
  bag: { a: "1", b: 1 },
  known: [pen(), zoe()],
  either: ["5", 5, false],
});

const generics = make(new m.Generics(), {
  words: [new m.Page(["w"])],
  numbers: [new m.Page([1, null])],
  last: make(new m.LastPage<m.Article>([]), { total: 3 }),
  books: [new m.Page([new m.Page([pen()])])],
  pairs: [new m.Pair("l", 1n)],
});

const team = make(new m.Team(), { lead: boss(), guest: zoe(), vacant: null, owner: ann() });
const shelf = make(new m.Shelf(), { tags: ["new"], stock: [pen()], prices: new Map([["pen", 1.5]]) });
const bins = () =>
  new Map([
    [1, pen()],
    [2, null],
  ]);
const store = make(new m.Store(), { bins: bins(), rates: new Map(Object.entries({ EUR: 1.5, JPY: 160 })) });
const mixed = make(new m.Mixed(), { bares: [make(new m.Bare(), { words: ["w"], article: pen() })] });
export const tools = make(new m.Mixed(), { bares: [], tool: make(new m.BareTool(), { name: "saw", note: "n" }) });

const PRESERVE = { references: "preserve" } as const;

function each<T>(name: string, value: T, inXml: Codec<T>, asGraph: Codec<T>, inJson: Codec<T>): Case[] {
  return [
    { serializer: "DataContract", model: `Contracts.${name}`, value, codec: inXml },
    { serializer: "DataContractGraph", model: `Contracts.${name}`, value, codec: asGraph },
    { serializer: "DataContractJson", model: `Contracts.${name}`, value, codec: inJson },
  ];
}

export const contractCases: Case[] = [
  ...each("Boss", boss(), xml.codec<m.Person>(), xml.codec<m.Person>(PRESERVE), json.codec<m.Person>()),
  ...each("Entity", zoe(), xml.codec<m.Entity>(), xml.codec<m.Entity>(PRESERVE), json.codec<m.Entity>()),
  ...each("Team", team, xml.codec<m.Team>(), xml.codec<m.Team>(PRESERVE), json.codec<m.Team>()),
  ...each("Scalars", scalars, xml.codec<m.Scalars>(), xml.codec<m.Scalars>(PRESERVE), json.codec<m.Scalars>()),
  ...each("Ordered", ordered, xml.codec<m.Ordered>(), xml.codec<m.Ordered>(PRESERVE), json.codec<m.Ordered>()),
  ...each("Lists", lists, xml.codec<m.Lists>(), xml.codec<m.Lists>(PRESERVE), json.codec<m.Lists>()),
  ...each(
    "Nullables",
    nullables,
    xml.codec<m.Nullables>(),
    xml.codec<m.Nullables>(PRESERVE),
    json.codec<m.Nullables>(),
  ),
  ...each(
    "Dictionaries",
    dictionaries,
    xml.codec<m.Dictionaries>(),
    xml.codec<m.Dictionaries>(PRESERVE),
    json.codec<m.Dictionaries>(),
  ),
  ...each("Anything", anything, xml.codec<m.Anything>(), xml.codec<m.Anything>(PRESERVE), json.codec<m.Anything>()),
  ...each(
    "Page",
    new m.Page([zoe(), ann()]),
    xml.codec<m.Page<m.Person>>(),
    xml.codec<m.Page<m.Person>>(PRESERVE),
    json.codec<m.Page<m.Person>>(),
  ),
  ...each("Generics", generics, xml.codec<m.Generics>(), xml.codec<m.Generics>(PRESERVE), json.codec<m.Generics>()),
  ...each("Shelf", shelf, xml.codec<m.Shelf>(), xml.codec<m.Shelf>(PRESERVE), json.codec<m.Shelf>()),
  ...each("Tags", ["new"], xml.codec<m.Tags>(), xml.codec<m.Tags>(PRESERVE), json.codec<m.Tags>()),
  ...each("Store", store, xml.codec<m.Store>(), xml.codec<m.Store>(PRESERVE), json.codec<m.Store>()),
  ...each("Bins", bins(), xml.codec<m.Bins>(), xml.codec<m.Bins>(PRESERVE), json.codec<m.Bins>()),
  ...each("Mixed", mixed, xml.codec<m.Mixed>(), xml.codec<m.Mixed>(PRESERVE), json.codec<m.Mixed>()),
  { serializer: "DataContractJson", model: "Contracts.Tools", value: tools, codec: json.codec<m.Mixed>() },
  ...each("People", [zoe(), ann()], xml.codec<m.Person[]>(), xml.codec<m.Person[]>(PRESERVE), json.codec<m.Person[]>()),
  ...each(
    "Entities",
    [ann(), null],
    xml.codec<(m.Entity | null)[]>(),
    xml.codec<(m.Entity | null)[]>(PRESERVE),
    json.codec<(m.Entity | null)[]>(),
  ),
  ...each(
    "Directory",
    { ann: ann() },
    xml.codec<Record<string, m.Person>>(),
    xml.codec<Record<string, m.Person>>(PRESERVE),
    json.codec<Record<string, m.Person>>(),
  ),
  ...each("Strings", strings(), xml.codec<m.Strings>(), xml.codec<m.Strings>(PRESERVE), json.codec<m.Strings>()),
  ...each("Counts", counts(), xml.codec<m.Counts>(), xml.codec<m.Counts>(PRESERVE), json.codec<m.Counts>()),
  // Only XML names the type of each value.
  {
    serializer: "DataContract",
    model: "Contracts.Typed",
    value: make(new m.Typed(), { values: [1.5, 2n ** 63n - 1n, landing(), Uint8Array.of(1), -Infinity, ""] }),
    codec: xml.codec<m.Typed>(),
  },
];
