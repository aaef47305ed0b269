// Real documents in a form that is not supported, or not the declared one. None may be read as defaults.

import { readFileSync } from "node:fs";
import { json, xml } from "wireform";
import { describe, expect, test } from "vitest";
import { recording } from "../../dotnet/cases/case.js";
import * as contracts from "../../dotnet/models/contracts.js";
import type * as markup from "../../dotnet/models/markup.js";
import type * as plain from "../../dotnet/models/plain.js";
import { failure, refusal } from "../../support/failure.js";

const from = (serializer: string, model: string) => readFileSync(recording("dotnet", serializer, model), "utf8");

/** @serial dataContract=Firm.Core name=Ordered */
export class LowerCase {
  zebra = 0;
}

/** @serial dataContract=Firm.Staff name=Entity naming=PascalCase */
export class WrongNamespace {
  id = 0n;
}

/** @serial dataContract=Firm.Core name=Lists naming=PascalCase */
export class WrongItems {
  ints: number[] = [];
}

/** @serial dataContract=Firm.Core name=Dictionaries naming=PascalCase */
export class WrongEntries {
  counts = new Map<string, number>();
}

/** @serial dataContract=Firm.Core name=Anything naming=PascalCase */
export class Untyped {
  known: unknown[] = [];
}

/** @serial name=Catalog naming=PascalCase */
export class Unwrapped {
  items: Item[] = [];
}

export class Item {
  name = "";
}

describe("DataContractSerializer", () => {
  test("z:Ref without references", () => {
    const error = failure(() => xml.parse<contracts.Team>(from("DataContractGraph", "Contracts.Shared")));
    expect([error.code, error.path]).toEqual(["reference", "/Team/Lead"]);
  });

  test("combined flags, in an enum that is not tagged flags", () => {
    expect(refusal(() => xml.parse<contracts.Account>(from("DataContract", "Contracts.Flags")))).toBe(
      "type at /Account/Rights",
    );
  });

  test("a name in another letter case", () => {
    expect(refusal(() => xml.parse<LowerCase>(from("DataContract", "Contracts.Ordered")))).toBe(
      "unknown at /Ordered/Zebra",
    );
  });

  test("another namespace", () => {
    expect(failure(() => xml.parse<WrongNamespace>(from("DataContract", "Contracts.Entity"))).message).toMatch(
      /Firm.Staff.*Firm.Core/,
    );
  });

  test("items and entries of another type", () => {
    expect(failure(() => xml.parse<WrongItems>(from("DataContract", "Contracts.Lists"))).message).toMatch(
      /<double>.*<int>/,
    );
    expect(failure(() => xml.parse<WrongEntries>(from("DataContract", "Contracts.Dictionaries"))).message).toMatch(
      /<KeyValueOfstringdouble>.*<KeyValueOfstringint>/,
    );
  });

  test("a class in unknown", () => {
    expect(failure(() => xml.parse<Untyped>(from("DataContract", "Contracts.Anything"))).code).toBe("variant");
  });

  test("a subclass with no namespace, under a default one", () => {
    expect(failure(() => xml.stringify<contracts.Tool>(new contracts.BareTool())).message).toContain("namespaces");
    // .NET makes room for that name by moving the member's element out of its namespace.
    expect(refusal(() => xml.parse<contracts.Mixed>(from("DataContract", "Contracts.Tools")))).toBe(
      "unknown at /Mixed/Tool",
    );
  });

  test("without i:type the class is the declared one, and a fault has its own path", () => {
    const document = from("DataContract", "Contracts.Boss").replace(/ i:type="\w+:Manager"/, "");
    expect(xml.parse<contracts.Person>(document).constructor).toBe(contracts.Person);
    expect(refusal(() => xml.parse<contracts.Person>(document.replace(">-3<", ">x<")))).toBe("type at /Person/Id");
  });

  test("an unknown subclass", () => {
    const document = from("DataContract", "Contracts.Boss").replace(":Manager", ":Director");
    expect(refusal(() => xml.parse<contracts.Person>(document))).toBe("variant at /Person");
  });
});

describe("DataContractJsonSerializer", () => {
  test("combined flags, in an enum that is not tagged flags", () => {
    expect(refusal(() => json.parse<contracts.Account>(from("DataContractJson", "Contracts.Flags")))).toBe(
      "type at $.Rights",
    );
  });

  test("a name in another letter case", () => {
    const document = from("DataContractJson", "Contracts.Ordered");
    expect(refusal(() => json.parse<LowerCase>(document))).toBe("unknown at $.Zebra");
    expect(json.parse<LowerCase>(document, { ignoreCase: true }).zebra).toBe(5);
  });

  test("without __type the class is the declared one, and a fault has its own path", () => {
    const document = from("DataContractJson", "Contracts.Boss").replace(/"__type":"[^"]*",/, "");
    expect(json.parse<contracts.Person>(document).constructor).toBe(contracts.Person);
    expect(refusal(() => json.parse<contracts.Person>(document.replace(":-3,", ":true,")))).toBe("type at $.Id");
  });

  test("a subclass in another namespace", () => {
    const document = from("DataContractJson", "Contracts.Boss").replace("#Firm.Staff", "#Firm.Board");
    expect(refusal(() => json.parse<contracts.Person>(document))).toBe("variant at $.__type");
  });
});

describe("ASMX", () => {
  test.each(["Plain.Person", "Plain.People"])("%s without its envelope", (model) => {
    expect(failure(() => json.parse<plain.Person>(from("Asmx", model))).message).toContain('envelope: ["d"]');
  });

  test("a member that is only named d is skipped", () => {
    expect(json.parse<Item>('{"d":{"x":1},"name":"a"}').name).toBe("a");
  });
});

describe("Json.NET", () => {
  test("a name in another letter case", () => {
    expect(refusal(() => json.parse<Item>(from("JsonNet-Auto-None", "Plain.Rex"), { jsonNet: true }))).toBe(
      "unknown at $.Name",
    );
  });

  test("a list where an object is declared", () => {
    const document = from("JsonNet-All-None", "Plain.Animals");
    expect(refusal(() => json.parse<Item>(document))).toBe("type at $.$values");
    expect(refusal(() => json.parse<Item>(document, { jsonNet: true }))).toBe("type at $.$values");
  });

  test("$values without jsonNet", () => {
    expect(refusal(() => json.parse<plain.Park>(from("JsonNet-All-None", "Plain.Park")))).toBe("type at $.Star.Tricks");
  });

  test("$ref without references", () => {
    expect(failure(() => json.parse<plain.Keeper>(from("JsonNet-Auto-Objects", "Plain.Cycle"))).message).toContain(
      'references: "preserve"',
    );
  });

  test("$ref inside unknown", () => {
    const document = from("JsonNet-Auto-Objects", "Plain.Cycle");
    expect(failure(() => json.parse<{ Boss: unknown }>(document, { references: "preserve" })).code).toBe("reference");
    expect(failure(() => json.parse<unknown>(document, { jsonNet: true })).code).toBe("reference");
  });

  test("unknown keeps no metadata, and keeps JSON Schema's $ref", () => {
    const { Star } = json.parse<{ Star: unknown }>(from("JsonNet-All-All", "Plain.Park"), { jsonNet: true });
    expect(Star).toEqual({ Tricks: ["sit"], Diet: 3, Id: 9007199254740993n, Name: "Réx 犬 🐕" });
    expect(json.parse<unknown>('{"$ref":"#/a"}', { jsonNet: true })).toEqual({ $ref: "#/a" });
  });

  test("a class of another assembly", () => {
    const document = from("JsonNet-Auto-None", "Plain.Rex").replace(", Shop", ", Other");
    expect(refusal(() => json.parse<plain.Animal>(document, { jsonNet: true }))).toBe("variant at $.$type");
  });
});

describe("XmlSerializer", () => {
  test("a wrapped list without item=", () => {
    expect(failure(() => xml.parse<Unwrapped>(from("XmlSerializer", "Markup.Catalog"))).message).toContain("item=Item");
  });

  test("a root list outside its items' namespace", () => {
    expect(failure(() => xml.parse<markup.Party[]>(from("XmlSerializer", "Markup.Parties"))).message).toContain(
      "expected <ArrayOfParty> in urn:parties",
    );
  });
});
