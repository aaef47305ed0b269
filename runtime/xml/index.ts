// `wireform/runtime/xml`: what generated XML code calls. It changes with the transformer and is not for users.

export * from "../calls/exports.js";
export * from "../calls/rare-exports.js";
export { Union } from "../unions/union.js";
export { describeList, resultOf, resultsOf } from "../unions/variant.js";
export { encodeName, trim } from "./syntax/characters.js";
export { codec } from "./calls/codec.js";
export { checkOrder, Tag } from "./syntax/names.js";
export { parseStream } from "./stream/parse-stream.js";
export { parse, safeParse } from "./calls/parse.js";
export { htmlEntity } from "./dtd/html-entities.js";
export { decode } from "./read/prolog.js";
export { recoverItem, recoverMember, reports, tellOfAttributes } from "./read/recovery.js";
export * from "./read/scalars.js";
export { stringifyStream } from "./stream/stringify-stream.js";
export { encode, stringify } from "./calls/stringify.js";
export { isNamed, readNamed, readUnion, unionFromText } from "./unions/read.js";
export { suspectChoice } from "./unions/select.js";
export { unionToText, writeNamed, writeUnion } from "./unions/write.js";
export * from "./read/unknown.js";

export * from "./write/scalars.js";
export * from "./write/unknown.js";
export * from "./write/bare.js";
export { ReadGraph } from "./read/graph.js";
export { WriteGraph } from "./write/graph.js";
