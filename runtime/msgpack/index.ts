// `wireform/runtime/msgpack`: what generated MessagePack code calls. It changes with the transformer and is not for users.

export * from "../calls/exports.js";
export * from "../calls/rare-exports.js";
export { writerFor } from "../keyed/choose-writer.js";
export { skipAhead } from "../keyed/ends.js";
export { readEnvelope } from "../keyed/envelope.js";
export * from "../keyed/nothing.js";
export { passEntry } from "../keyed/reader.js";
export * from "../keyed/recovery.js";
export * from "../keyed/table.js";
export { Union } from "../unions/union.js";
export { describeList, resultOf, resultsOf } from "../unions/variant.js";
export { codec, encode, parse, safeParse } from "./calls/documents.js";
export { encodeStream } from "./calls/encode-stream.js";
export { parseStream } from "./calls/parse-stream.js";
export * from "./read/collections.js";
export { recoverMember, reports } from "./read/recovery.js";
export * from "./read/scalars.js";
export { writtenNames } from "./syntax/names.js";
export { readerAmong } from "./unions/read-among.js";
export { readerFor, readTag } from "./unions/read.js";
export { writerAmong } from "./unions/write-among.js";
export * from "./write/collections.js";
export * from "./write/scalars.js";
