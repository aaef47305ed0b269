export { codec } from "../calls/codec.js";
export { validator } from "../calls/standard.js";
export * from "../values/from-value.js";
export { admit } from "../values/plain.js";
export { isPlainObject } from "../write/built-in.js";
export * from "../values/to-value.js";
