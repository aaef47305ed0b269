// Against the real serializers. `npm run test:dotnet -- -u` records their documents again.

import { json, msgpack, type MsgpackCodec, xml } from "wireform";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { applyPolicy } from "../../runtime/members/naming.js";
import { make, recording } from "./cases/case.js";
import { tools } from "./cases/contracts.js";
import { graphCases } from "./cases/graphs.js";
import { cases, refused } from "./cases/index.js";
import { claim } from "./cases/modern.js";
import { NEAREST, POLICIES } from "./cases/names.js";
import type { Twice } from "./models/graphs.js";
import { Letter } from "./models/modern.js";
import { Parcel, type Scan, scan } from "./models/packed.js";
import { type Peer, startPeer } from "./peer.js";
import { expectSameGraph } from "./same-graph.js";

let peer: Peer;
beforeAll(() => void (peer = startPeer()), 120_000);
afterAll(() => peer?.stop());

describe.each(cases)("$serializer $model", ({ serializer, model, codec, value }) => {
  test(".NET → Wireform → .NET", async () => {
    const document = await peer.write(serializer, model);
    await expect(document).toMatchFileSnapshot(recording("dotnet", serializer, model));
    const read = codec.parse(document);
    expectSameGraph(read, value);
    expect(await peer.differences(serializer, model, codec.stringify(read))).toEqual([]);
  });

  test("Wireform → .NET → Wireform", async () => {
    const document = codec.stringify(value);
    const { differences, echo } = await peer.read(serializer, model, document);
    expect(differences).toEqual([]);
    expectSameGraph(codec.parse(echo), value);
    await expect(document).toMatchFileSnapshot(recording("wireform", serializer, model));
  });

  test(".NET reads it indented", async () => {
    expect(await peer.differences(serializer, model, codec.stringify(value, { indent: 2 }))).toEqual([]);
  });
});

test.each(refused)("the recording of $serializer $model is current", async ({ serializer, model }) => {
  await expect(await peer.write(serializer, model)).toMatchFileSnapshot(recording("dotnet", serializer, model));
});

test("a subclass with no namespace is read by .NET once the root's has a prefix", async () => {
  const document = xml.stringify(tools, { namespaces: { core: "http://schemas.datacontract.org/2004/07/Firm.Core" } });
  expect(await peer.differences("DataContract", "Contracts.Tools", document)).toEqual([]);
});

describe("without PreserveObjectReferences, DataContractSerializer", () => {
  const read = (model: string) => {
    const { codec, value } = graphCases.find((each) => each.model === model)!;
    return peer.differences("DataContract", model, codec.stringify(value));
  };

  test("reads references", async () => expect(await read("Graphs.Sets")).toEqual([]));

  test("refuses a cycle through an array", () => expect(read("Graphs.Train")).rejects.toThrow("not found in stream"));
});

test("shared bytes and URLs are read as equal values", async () => {
  const bytes = await peer.write("DataContractGraph", "Graphs.Bytes");
  const links = await peer.write("DataContractGraph", "Graphs.Links");
  expect(bytes + links).toMatch(/z:Ref.*z:Ref/);
  expect(xml.parse<Twice<Uint8Array>>(bytes, { references: "preserve" }).second).toEqual(Uint8Array.of(0, 255));
  expect(xml.parse<Twice<URL>>(links, { references: "preserve" }).second.href).toBe("https://example.com/a");
});

describe("System.Text.Json's policies, on every short name", () => {
  let spellings: Record<string, Record<string, string>>;
  beforeAll(async () => void (spellings = JSON.parse(await peer.write("SystemTextJson", "Names.Spellings"))));

  test("none is left out", () => expect(Object.keys(spellings).sort()).toEqual([...POLICIES].sort()));

  test.each(POLICIES)("JsonNamingPolicy.%s", (policy) => {
    const all = Object.entries(spellings[policy]);
    expect(all.length).toBeGreaterThan(20_000);
    expect(all.filter(([name, spelled]) => applyPolicy(`JsonNamingPolicy.${policy}`, name) !== spelled)).toEqual([]);
  });

  test.each(NEAREST)("%s is %s, for ASCII letters and digits with no digit after a capital", (policy, naming) => {
    const plain = Object.entries(spellings[policy]).filter(([name]) => /^(?!.*A1)[Ab][Ab1]*$/.test(name));
    expect(plain.length).toBeGreaterThan(200);
    expect(plain.filter(([name, spelled]) => applyPolicy(naming, name) !== spelled)).toEqual([]);
  });
});

describe("System.Text.Json refuses", () => {
  test("the discriminator of a base that is not its own [JsonDerivedType]", async () => {
    const reply = peer.read("SystemTextJson-Web", "Modern.Letter", json.stringify(new Letter()));
    await expect(reply).rejects.toThrow("unrecognized type discriminator id 'Letter'");
  });

  test("under Preserve, that of a declared subclass that is not", async () => {
    const reply = peer.read(
      "SystemTextJson-Web-Preserve",
      "Modern.Claim",
      json.stringify(claim, { references: "preserve" }),
    );
    await expect(reply).rejects.toThrow("metadata");
  });
});

describe("the peer's comparison", () => {
  const tampered = async (serializer: string, model: string, from: string | RegExp, to: string) =>
    peer.differences(serializer, model, (await peer.write(serializer, model)).replace(from, to));

  test("sees another value", async () => {
    expect(await tampered("DataContract", "Contracts.Entity", "740993", "740992")).toEqual([
      "$.Id: expected 9007199254740993, found 9007199254740992",
    ]);
  });

  test("sees another scale, tick or offset", async () => {
    expect(await tampered("SystemTextJson", "Exact.Ledger", "19.90", "19.9")).toEqual([
      "$.Amounts[3]: expected 19.90, found 19.9",
    ]);
    expect(await tampered("SystemTextJson", "Exact.Moments", "4567Z", "4568Z")).toHaveLength(1);
    const sameInstant = ["01:02:03.1234567-03:30", "04:32:03.1234567Z"] as const;
    expect(await tampered("SystemTextJson", "Exact.Moments", ...sameInstant)).toHaveLength(1);
  });

  test("sees another class", async () => {
    expect(await tampered("JsonNet-Auto-None", "Plain.Rex", "Pets.Dog", "Mammal")).toEqual([
      "$: expected Zoo.Pets.Dog, found Zoo.Mammal",
    ]);
  });

  test("sees a copy in place of a shared object", async () => {
    expect(
      await tampered(
        "JsonNet-Auto-All",
        "Plain.Roster",
        '"SpareKeys":{"$ref":"4"}',
        '"SpareKeys":{"gate":{"$ref":"3"}}',
      ),
    ).toEqual(["$.SpareKeys: not the same object"]);
  });
});

describe("MessagePack, with string keys and with integer keys", () => {
  const fromBase64 = (document: string) => Buffer.from(document, "base64");
  const base64Of = (bytes: Uint8Array) => Buffer.from(bytes).toString("base64");

  describe.each<[string, MsgpackCodec<unknown>, unknown]>([
    ["Packed.Parcel", msgpack.codec<Parcel>(), new Parcel()],
    ["Packed.Scan", msgpack.codec<Scan>(), scan],
  ])("%s", (model, codec, value) => {
    test(".NET → Wireform", async () => {
      expect(codec.parse(fromBase64(await peer.write("MessagePack", model)))).toStrictEqual(value);
    });

    test("Wireform → .NET → Wireform", async () => {
      const { differences, echo } = await peer.read("MessagePack", model, base64Of(codec.encode(value)));
      expect(differences).toEqual([]);
      expect(codec.parse(fromBase64(echo))).toStrictEqual(value);
    });

    test(".NET reads what has passed through unknown", async () => {
      const data = msgpack.parse<unknown>(fromBase64(await peer.write("MessagePack", model)));
      expect(await peer.differences("MessagePack", model, base64Of(msgpack.encode(data)))).toEqual([]);
    });
  });

  test("the peer sees another value", async () => {
    const document = base64Of(msgpack.encode(make(new Parcel(), { floor: 1 })));
    expect(await peer.differences("MessagePack", "Packed.Parcel", document)).toEqual([
      "$.Floor: expected -200, found 1",
    ]);
  });
});
