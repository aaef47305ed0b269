// What generated code of any format often calls.

export { threw } from "../errors/fault.js";
export { enter } from "../io/cycles.js";
export { dialect } from "../members/dialect.js";
export { Seen } from "../members/duplicates.js";
export { declares, Shape } from "../members/names.js";
export * from "../scalars/bytes.js";
export {
  dateFromText,
  dateFromUnix,
  dateToUnix,
  dayFromText,
  dayToText,
  msDateToText,
  withXsdYear,
} from "../scalars/date.js";
export { checkNumberText, withoutExponent } from "../scalars/number-text.js";
export {
  bigintFromText,
  bigintToText,
  choiceFromText,
  choiceToText,
  numberFromKey,
  numberFromText,
  numberToText,
  stringToText,
  urlFromText,
  urlToText,
} from "../scalars/text.js";
export { resolve } from "../settings/resolve.js";
export { VERSION } from "../settings/version.js";
export { lastOf, list, plain } from "../values/allocation.js";
export { isMap, isSet } from "../values/built-ins.js";
export { check, inFloat32, inRange, isEmpty } from "../values/checks.js";
export { Choices, tagOf } from "../values/choices.js";
export * from "../values/collections.js";
export { keysOf } from "../values/hidden.js";
export * from "../values/objects.js";
export * from "./retired.js";
