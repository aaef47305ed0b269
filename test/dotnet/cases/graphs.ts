import { type Codec, xml } from "wireform";
import type { Int } from "../models/contracts.js";
import * as m from "../models/graphs.js";
import { type Case, make } from "./case.js";

function ring() {
  const [hub, end] = [new m.Hub("hub"), new m.Stop("end")];
  const next = make(new m.Stop("halt"), { next: hub });
  end.next = end;
  return make(hub, { next, links: [end, next, hub, null, end] });
}

function network() {
  const main = new m.Hub("hub");
  const links = (main.links = [main]);
  const ends = [new m.Stop("end"), main];
  const index = new Map([["H", main]]);
  return make(new m.Network(), {
    ends,
    sameEnds: ends,
    index,
    sameIndex: index,
    inbound: links,
    outbound: links,
    main,
  });
}

function loop() {
  const hub = new m.Hub("hub");
  return (hub.links = [hub, hub]);
}

const signs = make(new m.Signs(), {
  front: "Zoo",
  rear: "Zoo",
  labels: { Zoo: "Zoo", key: "" },
  sides: ["key", "", null, "Zoo"],
  spare: "Zoo",
});

const twice = <T>(value: T) => new m.Twice(value, value);

function train() {
  const carriage = new m.Carriage();
  return (carriage.train = [carriage]);
}

function drivers() {
  const trainer = make(new m.Trainer(), { name: "Bo" });
  const pupil = make(new m.Driver(), { name: "Ann", relief: trainer });
  return make(trainer, { relief: trainer, pupils: [pupil, null, pupil] });
}

const crew = [drivers()];
const shifts = make(new m.Shifts(), { early: crew, late: crew });

function of<T>(name: string, value: T, codec: Codec<T>, serializers = ["DataContractGraph"]): Case[] {
  return serializers.map((serializer) => ({ serializer, model: `Graphs.${name}`, value, codec }));
}

const PRESERVE = { references: "preserve" } as const;
/** IsReference needs no setting in .NET. */
const either = ["DataContract", "DataContractGraph"];

export const graphCases: Case[] = [
  ...of("Ring", ring(), xml.codec<m.Stop>(PRESERVE)),
  ...of("Network", network(), xml.codec<m.Network>(PRESERVE)),
  ...of("Loop", loop(), xml.codec<(m.Stop | null)[]>(PRESERVE)),
  ...of("Signs", signs, xml.codec<m.Signs>(PRESERVE)),
  ...of("Sets", twice(new Set(["a"])), xml.codec<m.Twice<Set<string>>>(PRESERVE)),
  ...of("Records", twice({ a: "a" }), xml.codec<m.Twice<Record<string, string>>>(PRESERVE)),
  ...of("Boxes", twice(7), xml.codec<m.Twice<unknown>>(PRESERVE)),
  ...of("Words", twice("7"), xml.codec<m.Twice<unknown>>(PRESERVE)),
  ...of("EitherBoxes", twice(7), xml.codec<m.Twice<string | Int>>(PRESERVE)),
  ...of("EitherWords", twice("7"), xml.codec<m.Twice<string | Int>>(PRESERVE)),
  ...of("Train", train(), xml.codec<m.Carriage[]>(PRESERVE)),
  ...of("Loner", make(new m.Driver(), { name: "Cy" }), xml.codec<m.Driver>(PRESERVE), either),
  ...of("Drivers", drivers(), xml.codec<m.Driver>(PRESERVE), either),
  ...of("Shifts", shifts, xml.codec<m.Shifts>(PRESERVE), either),
];
