// `wireform/runtime/json`: what generated JSON code calls. It changes with the transformer and is not for users.

export { decode } from "../io/decode.js";
export * from "../calls/exports.js";
export { codec } from "./calls/codec.js";
export { readEnvelope } from "./read/envelope.js";
export { writeEnvelope } from "./write/envelope.js";
export { escape } from "./layout/escape.js";
export { formatWith as format } from "./calls/format.js";
export { columnsOf, readJsonText, readRaw, readTable, skipAhead } from "./read/forms.js";
export { markInline, writeJsonText, writeRaw, writeTable } from "./write/forms.js";
export { unwrapValues } from "./read/json-net.js";
export { layout } from "./layout/layout.js";
export { lenient } from "./scan/lenient.js";
export { readNumbers, readNumberTuple } from "./read/number-lists.js";
export { parseList, safeParseList } from "./stream/parse-list.js";
export { parseStream } from "./stream/parse-stream.js";
export { parse, safeParse } from "./calls/parse.js";
export { patchThroughWire, patchUnknown } from "./patch/anew.js";
export { holder, patch, patchUnion, mergeOrRead, unpatchable } from "./patch/patch.js";
export { ReadGraph } from "./read/graph.js";
export { relax } from "./read/relax.js";
export * from "./read/scalars.js";
export { schema } from "./schema/schema.js";
export { stringifyStream } from "./stream/stringify-stream.js";
export { encode, stringify } from "./calls/stringify.js";
export { readTag } from "./unions/tags.js";
export { readerFor } from "./unions/read.js";
export { writerFor } from "./unions/write.js";
export { readPresent, readUnknown } from "./read/unknown.js";
export { writeUnknown } from "./write/unknown.js";
export { fromValue, givenBytes, givenDate, givenPairs, toValue } from "./calls/values.js";
export { WriteGraph } from "./write/graph.js";

export * from "./write/scalars.js";

export { inOnePass } from "./unions/one-pass.js";
export { readerAmong } from "./unions/read-among.js";
export { writerAmong } from "./unions/write-among.js";

export { readByTable, writeByTable } from "./unions/by-table.js";

// The code of 0.1.0 imports these: see `calls/retired.ts`.
export { outdated as readUnion, outdated as writeUnion } from "../settings/version.js";
