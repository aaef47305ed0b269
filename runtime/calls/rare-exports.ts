// What generated code of any format calls for some types and settings only.

export { concealing, concealingVariants, threwWith } from "../errors/secrets.js";
export * from "../io/keys.js";
export { lacks, note } from "../io/recovery.js";
export { dateFormats, dateFromFormat, dateToFormat } from "../scalars/date-formats.js";
export * from "../scalars/flags.js";
export * from "../values/foreign.js";
export { checkTemplate, Template } from "../values/template.js";
