import { type Code, js, type Part, tall } from "../../generate/code.js";
import type { Emitter } from "../../generate/emitter.js";
import { basesOf, isDeclaredClass, orderedVariants, variantFields } from "../../generate/variants.js";
import { elementOf, schemaNamespaceOf } from "../../model/data-contract.js";
import { objectOf, unwrap, wireTypeOf } from "../../model/queries.js";
import type { UnionType, WireType, XmlName } from "../../model/types.js";
import { hierarchiesIn } from "../../model/variants.js";
import { XSD_INTEGERS } from "../../model/xsd.js";
import { isTextual, marksAll, needsMarks } from "./forms.js";
import { requiredIndices } from "./read-object.js";
import { readerOf } from "./read.js";
import { newTag, shapeOf } from "./tags.js";
import { fromText, toText } from "./text.js";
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

/** `joinsOthers` is for a codec's root, whose variants may be added to a base's union through `variants`. */
export function unionTable(
  emitter: Emitter,
  union: UnionType,
  abilities: ("read" | "write")[],
  joinsOthers = false,
): Code {
  const [reads, writes] = [abilities.includes("read"), abilities.includes("write")];
  const make = (): Code => {
    const variants = orderedVariants(union);
    // Where the others are marked, unmarked text is the string.
    if (needsMarks(union)) variants.sort((a, b) => Number(isMarked(union, a)) - Number(isMarked(union, b)));
    const rows = variants.map((type): Part => {
      const wire = wireTypeOf(type);
      const shaped = reads && wire.kind === "object" ? wire : undefined;
      const isText = isTextual(type);
      const { name, namespace, aliases } = elementOf(type);
      return {
        ...variantFields(emitter, type, writes),
        tags: objectOf(type)?.discriminator && [`${namespace ?? ""} ${name}`],
        element: newTag(emitter, { name, namespace, aliases }),
        type: newTag(emitter, typeNameOf(type)),
        marked: isMarked(union, type) || joinsOthers || undefined,
        implied: (reads && union.dataContract && isDeclaredClass(union, objectOf(type)) && !joinsOthers) || undefined,
        shape: shaped && js`() => ${shapeOf(emitter, shaped)}`,
        required: shaped && requiredIndices(shaped),
        read: reads ? readerOf(emitter, type) : undefined,
        write: writes ? writerOf(emitter, type) : undefined,
        fromText: reads && isText ? js`(x, text) => ${fromText(emitter, type, js`text`)}` : undefined,
        toText: writes && isText ? js`(w, p, value) => ${toText(emitter, type, js`value`)}` : undefined,
      };
    });
    const bases = basesOf(union);
    const elements = bases && hierarchiesIn(union).map((base) => newTag(emitter, base.element!));
    return js`new ${emitter.wf}.Union(${union.label}, ${tall(rows)}, ${{ bases, elements }})`;
  };
  return emitter.constant(
    union,
    reads && writes ? "Variants" : reads ? "Readers" : "Writers",
    make,
    String(joinsOthers),
  );
}
