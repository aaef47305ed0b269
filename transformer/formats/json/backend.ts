import type { Backend } from "../../generate/backend.js";
import { jsonCall } from "./calls.js";
import { jsonRules } from "./rules.js";

export const jsonBackend: Backend = {
  name: "json",
  title: "a JSON",
  options: [],
  settings: ["inlineArrays", "width", "braces", "escape", "nonFinite", "relaxed", "framing", "references", "jsonNet"],
  forms: {
    entry: "tuple",
    hasRawJson: true,
    hasXsdYears: false,
    flagSeparator: ", ",
    dataContract: { bytes: "numbers", date: "msDate", enum: "value" },
  },
  rules: jsonRules,
  runtimeAlias: "wf",
  runtimeParts: {
    extras: `
      asKey asSubclass callStatic callToJson checkFlags checkTemplate codec columnsOf concealing concealingVariants dateFormats
      dateFromFormat dateToFormat escape flagsFromNames flagsToNames format fromPairs fromValue givenBytes givenDate
      givenPairs layout lenient markInline notNull readEnvelope ReadGraph readJsonText readRaw readTable
      refuseLeftOut relax setOf skipAhead Template threwWith toValue unwrapValues withoutAbsent writeEnvelope
      WriteGraph writeJsonText writeRaw writeTable`,
    unions: `
      inOnePass readByTable readerAmong readerFor readTag resultOf resultsOf Union writeByTable writerAmong
      writerFor`,
    patch: "holder mergeOrRead patch patchThroughWire patchUnion patchUnknown unpatchable",
    stream: "parseStream stringifyStream",
    schema: "schema",
  },
  nameSuffix: "",
  emitCall: jsonCall,
};
