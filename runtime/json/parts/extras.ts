// The settings, forms and calls that many programs do without.

export * from "../../calls/rare-exports.js";
export { formatWith as format } from "../calls/format.js";
export { arrange } from "../layout/arrange.js";
export { escape } from "../layout/escape.js";
export { layout } from "../layout/layout.js";
export { readEnvelope } from "../../keyed/envelope.js";
export { skipAhead } from "../../keyed/ends.js";
export { recoverCell, recoverItem } from "../../keyed/recovery.js";
export { columnsOf, readTable } from "../../keyed/table.js";
export { readJsonText, readRaw } from "../read/forms.js";
export { ReadGraph } from "../read/graph.js";
export { refuseWrongCase, unwrapValues } from "../read/json-net.js";
export { recoverMember, reports } from "../read/recovery.js";
export { relax } from "../read/relax.js";
export { lenient } from "../scan/lenient.js";
export { writeEnvelope } from "../write/envelope.js";
export { markInline, writeJsonText, writeRaw, writeTable } from "../write/forms.js";
export { WriteGraph } from "../write/graph.js";
