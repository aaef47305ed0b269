import { type Codec, json } from "wireform";
import { Rights } from "../models/flags.js";
import * as m from "../models/modern.js";
import { type Case, KEY, landing, make } from "./case.js";

const insured = () => make(new m.Insured(), { grams: 5, value: 9007199254740993n });
const stamp = () => make(new m.Stamp(), { cents: 5 });
const parcels = () => [new m.Parcel(), insured(), new m.Fragile()];

const order = make(new m.Order(), {
  orderId: 9007199254740993n,
  customerName: `Zoë <李> 😀 'a' + "b"`,
  email: null,
  note: null,
  shipTo: new m.Address("High St"),
  speed: m.Speed.NextDay,
  isPaid: true,
  weight: 1.5e-9,
  total: 19.9,
  zone: "é",
  placedAt: landing(),
  tracking: new URL("https://example.com/a?b=c&d"),
  label: Uint8Array.of(0, 251, 255),
  marks: new Set(["up"]),
  stockBySku: { PenBlue: 1 },
});

const readings = make(new m.Readings(), {
  values: [NaN, Infinity, -Infinity, 1e300],
  serial: -(2n ** 63n),
  wide: 2n ** 127n - 1n,
});

const sack = make(new m.Sack(), {
  contents: [...parcels(), null, make(new m.Sack(), { contents: [insured()] })],
  postage: make(new m.Split(), { parts: [stamp(), new m.Split()] }),
});

function depot() {
  const [valuable, fragile, float] = [insured(), new m.Fragile(), stamp()];
  const sack = make(new m.Sack(), { postage: make(new m.Split(), { parts: [float, float] }) });
  sack.contents = [sack, valuable, fragile];
  const parent = make(new m.Depot(), { held: [valuable, sack, fragile], byCode: new Map([["S", sack]]), float });
  return make(parent, { branches: [make(new m.Depot(), { parent, held: parent.held, byCode: parent.byCode })] });
}

export const claim = make(new m.Claim(), { found: insured(), lost: insured() });
const letter = make(new m.Registered(), { sheets: 2 });
const receipt = make(new m.Receipt(), { sent: letter, copy: letter });
const home = new m.Address("High St", 2);
const box = make(new m.Box(), { outer: { width: 3, height: 4 }, from: home, to: home });

const routes = {
  speed: m.Speed.NextDay,
  noSpeed: null,
  speeds: [m.Speed.Standard, m.Speed.ByAir],
  stage: m.Stage.OnTheWay,
};

const tables = make(new m.Tables(), {
  bySpeed: new Map([
    [m.Speed.NextDay, 1],
    [m.Speed.ByAir, 2],
  ]),
  byStage: new Map([[m.Stage.OnTheWay, 3]]),
  byRights: new Map([
    [Rights.Read | Rights.Delete, 4],
    [Rights.None, 5],
  ]),
  byInt: new Map([
    [-(2 ** 31), "least"],
    [0, null],
  ]),
  byLong: new Map([[2n ** 63n - 1n, "most"]]),
  byGuid: { [KEY]: 6 },
  byDay: { "2024-02-29": 7 },
  nested: new Map([[1, new Map([[m.Speed.Standard, insured()]])]]),
});

function of<T>(options: string[], name: string, value: T, codec: Codec<T>): Case {
  return { serializer: ["SystemTextJson", ...options].join("-"), model: `Modern.${name}`, value, codec };
}

export const modernCases: Case[] = [
  of([], "Order", order, json.codec<m.Order>({ naming: "PascalCase" })),
  of(["Web"], "Order", order, json.codec<m.Order>()),
  of(["Web", "Quoted"], "Order", order, json.codec<m.Order>({ ignoreCase: true, coerce: true })),
  of(["Web"], "Readings", readings, json.codec<m.Readings>({ nonFinite: "string" })),
  of([], "Sack", sack, json.codec<m.Parcel>({ naming: "PascalCase" })),
  of(["Web"], "Sack", sack, json.codec<m.Parcel>()),
  of(["Web"], "Parcels", parcels(), json.codec<m.Parcel[]>()),
  of(["Web"], "Claim", claim, json.codec<m.Claim>()),
  of(["Preserve"], "Depot", depot(), json.codec<m.Depot>({ naming: "PascalCase", references: "preserve" })),
  of(["Web", "Preserve"], "Depot", depot(), json.codec<m.Depot>({ references: "preserve" })),
  of(["Web", "Preserve"], "Sack", sack, json.codec<m.Parcel>({ references: "preserve" })),
  of(["Web", "Preserve"], "Parcels", parcels(), json.codec<m.Parcel[]>({ references: "preserve" })),
  of(["Web", "Preserve"], "Order", order, json.codec<m.Order>({ references: "preserve" })),
  of(["Web", "Preserve"], "Receipt", receipt, json.codec<m.Receipt>({ references: "preserve" })),
  of(["Web", "Preserve"], "Box", box, json.codec<m.Box>({ references: "preserve" })),
  of([], "Docket", new m.Docket(), json.codec<m.Docket>()),
  { serializer: "JsonNet-None-None", model: "Modern.Docket", value: new m.Docket(), codec: json.codec<m.Docket>() },
  of(["Web"], "Routes", make(new m.Routes(), routes), json.codec<m.Routes>()),
  of(["Web", "Names"], "Routes", make(new m.NamedRoutes(), routes), json.codec<m.NamedRoutes>()),
  of(["Web"], "Tables", tables, json.codec<m.Tables>()),
  of(["Web", "Names"], "Tables", tables, json.codec<m.Tables>()),
  of(["Web", "Preserve"], "Tables", tables, json.codec<m.Tables>({ references: "preserve" })),
];
