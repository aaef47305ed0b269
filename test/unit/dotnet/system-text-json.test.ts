// The details of System.Text.Json's forms. recorded.test.ts has the documents that it wrote.

import { json } from "wireform";
import { expect, test } from "vitest";
import { refusal } from "../../support/failure.js";

/** @serial discriminator name=parcel naming=PascalCase */
export class Parcel {
  grams = 0;
}

/** @serial name=2 */
export class Insured extends Parcel {
  value = 0n;
}

/** @serial name="3" */
export class Fragile extends Insured {}

/** @serial naming=PascalCase */
export class Depot {
  parent: Depot | null = null;
  branches: Depot[] = [];
  held: Parcel[] = [];
}

const insured = () => Object.assign(new Insured(), { grams: 5, value: 9007199254740993n });

test("string and integer discriminators are written first, and told apart", () => {
  const document =
    '[{"$type":"parcel","Grams":0},{"$type":2,"Grams":5,"Value":9007199254740993},{"$type":"3","Grams":0,"Value":0}]';
  const parcels = [new Parcel(), insured(), new Fragile()];
  expect(json.stringify<Parcel[]>(parcels)).toBe(document);
  expect(json.parse<Parcel[]>(document)).toStrictEqual(parcels);
  expect(refusal(() => json.parse<Parcel>('{"$type":"2"}'))).toBe("variant at $.$type");
  expect(refusal(() => json.parse<Parcel>('{"$type":3}'))).toBe("variant at $.$type");
});

test("a base with no discriminator of its own is read", () => {
  expect(json.parse<Parcel>('{"Grams":0}')).toStrictEqual(new Parcel());
});

test("ReferenceHandler.Preserve, which wraps every List, is read", () => {
  const document = `{"$id":"1","Parent":null,
    "Branches":{"$id":"2","$values":[{"$id":"3","Parent":{"$ref":"1"},"Branches":{"$id":"4","$values":[]},
      "Held":{"$id":"5","$values":[{"$id":"6","$type":2,"Value":9007199254740993,"Grams":5},{"$ref":"6"}]}}]},
    "Held":{"$ref":"5"}}`;
  const depot = json.parse<Depot>(document, { references: "preserve" });
  expect(depot.branches[0].parent).toBe(depot);
  expect(depot.branches[0].held).toBe(depot.held);
  expect(depot.held[0]).toStrictEqual(insured());
  expect(depot.held[1]).toBe(depot.held[0]);
});

test("metadata is written before the members, and a list has none unless it is shared", () => {
  const depot = new Depot();
  const parcel = insured();
  Object.assign(depot, { parent: depot, held: [parcel, parcel] });
  expect(json.stringify(depot, { references: "preserve" })).toBe(
    '{"$id":"1","Parent":{"$ref":"1"},"Branches":[],"Held":[{"$id":"2","$type":2,"Grams":5,"Value":9007199254740993},{"$ref":"2"}]}',
  );
});
