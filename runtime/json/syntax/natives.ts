import type { Fault } from "../../errors/fault.js";

/** What `fromValue` notes, by offset, as it spells its input as text. */
export interface Natives {
  /** The values that were not plain data. */
  values: Map<number, object>;
  /** The values of an instance's `writeOnly` and `ignore` members. Only a declared member may take one. */
  hidden: Set<number>;
  /** Why the values that have a stand-in could not be spelled, until that is reported. */
  faults: Map<number, Fault>;
}
