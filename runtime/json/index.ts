// `wireform/runtime/json`: what most generated JSON code calls. It changes with the transformer and is not for users.

export * from "../calls/exports.js";
export { textKey } from "../io/alike.js";
export { decode } from "../io/decode.js";
export { writeToken } from "../io/output.js";
export { parseList, safeParseList } from "./calls/parse-list.js";
export { parse, safeParse } from "./calls/parse.js";
export { encode, encodeByCopy, stringify, stringifyByCopy } from "./calls/stringify.js";
export { readNumbers, readNumberTuple } from "./read/number-lists.js";
export * from "../keyed/nothing.js";
export { passEntry } from "../keyed/reader.js";
export { wrappedList } from "./read/reader.js";
export * from "./read/scalars.js";
export { readPresent, readUnknown } from "./read/unknown.js";
export * from "./retired.js";
export { writtenNames } from "./syntax/keys.js";
export { asData, decline, isPlainRecord } from "./write/built-in.js";
export { spellNumberRows, spellNumbers } from "./write/number-lists.js";
export * from "./write/scalars.js";
export { writeUnknown } from "./write/unknown.js";
export { writeComma, writeName } from "./write/writer.js";
export { memberByGaps as byGaps } from "./read/member-by-gaps.js";
