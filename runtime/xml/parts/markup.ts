export { formatWith as format } from "../calls/format.js";
export { checkProlog } from "../markup/check-prolog.js";
export * from "../markup/read-nodes.js";
export { isNode, writeDocument, writeElement, writeInnerDocument, writeNode } from "../markup/write-nodes.js";
export { readKept, restOf } from "../rest/keeper.js";
export { draftMember, writeKept } from "../rest/write.js";
