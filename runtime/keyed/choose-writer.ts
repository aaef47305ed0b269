import type { Output } from "../io/output.js";
import { unionFor } from "../unions/extend.js";
import { firstThatFits } from "../unions/failure.js";
import { notInUnion, Union } from "../unions/union.js";
import { withRequired } from "../unions/writing.js";
import type { WritePlan, WriteVariant, WriteWith } from "./variant.js";

/** The function that writes `value`. Generated code calls it, which keeps this one off the call stack. */
export function writerFor<W extends Output, V extends WriteVariant<W>>(
  w: W,
  p: number,
  value: unknown,
  depth: number,
  declared: Union<V, WritePlan<W, V>>,
): WriteWith<W> {
  const union = unionFor(w, declared);
  const group = withRequired(union.writersOf(value), value);
  if (group.sole !== undefined) return group.sole.write!;
  if (group.variants.length === 0) throw notInUnion(union, value, p);
  if (Object(value) === value) return union.plan.writerAmong!(w, p, value, depth, group);
  const possible = group.variants.filter(({ choices }) => !choices || choices.has(value));
  return () =>
    firstThatFits(union.label, possible.length > 0 ? possible : group.variants, p, ({ write }) =>
      write!(w, p, value, depth),
    );
}
