export { codec } from "../calls/codec.js";
export { validator } from "../calls/standard.js";
export * from "../values/from-value.js";
export { admit, isPlainObject } from "../values/plain.js";
export * from "../values/to-value.js";
