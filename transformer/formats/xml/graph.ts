// What `references: "preserve"` adds to reading and writing an element.

import { type Code, js } from "../../generate/code.js";
import type { Emitter } from "../../generate/emitter.js";
import { identityOf, unwrap, wireTypeOf } from "../../model/queries.js";
import type { WireType } from "../../model/types.js";
import { variantsOf } from "../../model/variants.js";
import { isTextual } from "./forms.js";

export function preserves({ references }: Emitter): boolean {
  return references === "preserve";
}

/** The text of the current element. */
export function elementText(emitter: Emitter): Code {
  return preserves(emitter) ? js`x.graph.text()` : js`x.text()`;
}

/** Whether a value of this type is given an id as a whole. An object's own functions see to its id. */
export function isShared(emitter: Emitter, type: WireType): boolean {
  const isCollection = /^(list|dictionary)$/.test(wireTypeOf(type).kind);
  return (
    preserves(emitter) && isCollection && /^(list|dictionary|adapted|converted)$/.test(type.kind) && !isTextual(type)
  );
}

/** For a type that may be a reference to any of its variants. */
export function orReference(emitter: Emitter, type: WireType, value: Code): Code {
  if (!preserves(emitter)) return value;
  const inner = unwrap(type);
  const variants = inner.kind === "union" ? variantsOf(inner) : [inner];
  const takesText = variants.some(({ kind }) => kind === "string");
  return js`x.graph.variant(${inner.label}, ${[inner, ...variants].map(identityOf)}, ${takesText}, (x) => ${value})`;
}
