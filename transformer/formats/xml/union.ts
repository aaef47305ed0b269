import { type Code, js, type Part, tall } from "../../generate/code.js";
import type { Emitter } from "../../generate/emitter.js";
import { Describer } from "../../generate/unions/describe.js";
import { isDeclaredClass, orderedVariants, planOf, type UnionForms } from "../../generate/unions/plan.js";
import { treeCode } from "../../generate/unions/tree.js";
import { elementOf, schemaNamespaceOf } from "../../model/data-contract.js";
import { type Direction, layoutOf, type Slot } from "../../model/layout.js";
import { objectOf, unwrap } from "../../model/queries.js";
import type { UnionType, WireType, XmlName } from "../../model/types.js";
import { hierarchiesIn } from "../../model/variants.js";
import { XSD_INTEGERS } from "../../model/xsd.js";
import {
  isChoice,
  isTextual,
  marksAll,
  marksEmpty,
  mustBeNamed,
  needsMarks,
  placementOf,
  repeatedOf,
} from "./forms.js";
import { preserves } from "./graph.js";
import { readerOf } from "./read.js";
import { restOf } from "./rest.js";
import { newTag, shapeOf, xmlInfoOf } from "./tags.js";
import { fromText, toText } from "./text.js";
import { objectWriter } from "./write-object.js";
import { writerOf } from "./write.js";

/** The value of `xsi:type`. A number is read from any of XML Schema's numeric types. */
export function typeNameOf(type: WireType): XmlName {
  const element = elementOf(type);
  const aliases =
    unwrap(type).kind === "number"
      ? ["float", "decimal", ...Object.keys(XSD_INTEGERS).filter((name) => !/long/i.test(name))]
      : element.aliases;
  return { name: element.name, namespace: schemaNamespaceOf(element), aliases };
}

/** Whether a variant is written with `xsi:type` inside an element that a member names. */
export function isMarked(union: UnionType, type: WireType): boolean {
  const object = objectOf(type);
  if (object?.discriminator) return !isDeclaredClass(union, object);
  return marksAll(union) || (needsMarks(union) && unwrap(type).kind !== "string");
}

function formsOf(emitter: Emitter): UnionForms {
  return {
    hasMembers: (type) => !isTextual(type),
    slotsOf: (object) => layoutOf(object).slots,
    shapeOf: (object) => shapeOf(emitter, object),
    mustBeNamed,
    tagInfo: (slot) => (mustBeNamed(slot) ? xmlInfoOf(slot) : undefined),
    hasDiscriminator: false,
    fieldsOf: (type, directions) => ({
      read: directions.includes("read") ? readerOf(emitter, type) : undefined,
      write: directions.includes("write") ? writerOf(emitter, type) : undefined,
      reads: type.kind === "never" ? "" : undefined,
    }),
    specialForm,
    canMerge: (type) =>
      !preserves(emitter) && ((type.kind === "object" && !restOf(type)) || type.kind === "dictionary"),
    partWriter: (part) => objectWriter(emitter, part),
  };
}

function specialForm(type: WireType, slot: Slot | undefined): ReturnType<UnionForms["specialForm"]> {
  // An `extra` gathers repeated elements into a list.
  if (!slot) return type.kind === "unknown" || type.kind === "list" ? "opaque" : undefined;
  const { member } = slot;
  const { place, cdata, items, null: nullForm } = placementOf(member);
  if (place !== "element" || cdata || items || nullForm === "empty" || isChoice(member)) return "opaque";
  if (!repeatedOf(member)) return undefined;
  return type.kind === "list" && type.container === "Array" && !marksEmpty(member) ? { each: type.item } : "opaque";
}

/** `joinsOthers` is for a codec's root, whose variants may be added to a base's union through `variants`. */
export function unionTable(emitter: Emitter, union: UnionType, directions: Direction[], joinsOthers = false): Code {
  const [reads, writes] = [directions.includes("read"), directions.includes("write")];
  const make = (): Code => {
    const variants = orderedVariants(emitter, union);
    // Where the others are marked, unmarked text is the string.
    if (needsMarks(union)) variants.sort((a, b) => Number(isMarked(union, a)) - Number(isMarked(union, b)));
    const forms = formsOf(emitter);
    const plan = planOf(emitter, forms, union, variants, directions);
    const describer = new Describer(emitter, forms, directions, (inner, used) => unionTable(emitter, inner, [...used]));
    const competing = new Set([...plan.contests.read.flat(), ...plan.contests.write.flat()]);
    const rows = variants.map((type, i): Part => {
      const isText = isTextual(type);
      const { name, namespace, aliases } = elementOf(type);
      return {
        ...describer.variant(type, competing.has(i) || plan.bases !== undefined),
        tags: objectOf(type)?.discriminator && [`${namespace ?? ""} ${name}`],
        element: newTag(emitter, { name, namespace, aliases }),
        type: newTag(emitter, typeNameOf(type)),
        marked: isMarked(union, type) || joinsOthers || undefined,
        implied: (reads && union.dataContract && isDeclaredClass(union, objectOf(type)) && !joinsOthers) || undefined,
        fromText: reads && isText ? js`(x, text) => ${fromText(emitter, type, js`text`)}` : undefined,
        toText: writes && isText ? js`(w, p, value) => ${toText(emitter, type, js`value`)}` : undefined,
      };
    });
    const options = {
      reading: plan.reading && treeCode(plan.reading),
      writing: plan.writing && treeCode(plan.writing),
      bases: plan.bases,
      flavour: plan.bases && emitter.backend.name,
      elements: plan.bases && hierarchiesIn(union).map((base) => newTag(emitter, base.element!)),
    };
    return js`new ${emitter.wf}.Union(${union.label}, ${tall(rows)}, ${options})`;
  };
  return emitter.constant(
    union,
    reads && writes ? "Variants" : reads ? "Readers" : "Writers",
    make,
    String(joinsOthers),
  );
}
