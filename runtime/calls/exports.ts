// What generated code of any format calls.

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
export { dateFormats, dateFromFormat, dateToFormat } from "../scalars/date-formats.js";
export * from "../scalars/flags.js";
export { checkNumberText, withoutExponent } from "../scalars/number-text.js";
export { isMap, isSet } from "../values/built-ins.js";
export * from "../values/foreign.js";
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
export { lastOf, list, plain } from "../values/allocation.js";
export { check, inFloat32, inRange, isEmpty } from "../values/checks.js";
export { checkTemplate, Template } from "../values/template.js";
export { Choices, tagOf } from "../values/choices.js";
export * from "../values/collections.js";
export * from "../io/keys.js";
export { enter } from "../io/cycles.js";
export { Seen } from "../members/duplicates.js";
export { dialect } from "../members/dialect.js";
export { threw } from "../errors/fault.js";
export { concealing, threwWith } from "../errors/secrets.js";
export { Shape } from "../members/names.js";
export * from "../values/objects.js";
export { resolve } from "../settings/resolve.js";
export { Union } from "../unions/union.js";

export * from "./retired.js";
export { VERSION } from "../settings/version.js";

export { keysOf } from "../values/hidden.js";

export { resultOf, resultsOf } from "../unions/variant.js";
