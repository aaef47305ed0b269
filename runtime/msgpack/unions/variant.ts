import type { WritePlan } from "../../keyed/variant.js";
import type { Union } from "../../unions/union.js";
import type { Group, Variant } from "../../unions/variant.js";
import type { MsgpackReader, Read } from "../read/reader.js";
import type { MsgpackWriter, Write } from "../write/writer.js";

export interface MsgpackVariant extends Variant {
  read?: Read;
  write?: Write;
}

export interface MsgpackPlan extends WritePlan<MsgpackWriter, MsgpackVariant> {
  readerAmong?: (r: MsgpackReader, p: number, depth: number, group: Group<MsgpackVariant>) => Read;
}

export type MsgpackUnion = Union<MsgpackVariant, MsgpackPlan>;
