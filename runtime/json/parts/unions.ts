export { Union } from "../../unions/union.js";
export { resultOf, resultsOf } from "../../unions/variant.js";
export { readByTable, writeByTable } from "../unions/by-table.js";
export { inOnePass } from "../unions/one-pass.js";
export { readerAmong } from "../unions/read-among.js";
export { readerFor } from "../unions/read.js";
export { readTag } from "../unions/tags.js";
export { writerAmong } from "../unions/write-among.js";
export { writerFor } from "../unions/write.js";
