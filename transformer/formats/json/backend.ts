import { keyedRules } from "../../generate/keyed/rules.js";
import type { KeyedBackend } from "../../generate/keyed/syntax.js";
import { TEXT_SETTINGS } from "../../model/format.js";
import { jsonCall } from "./calls.js";
import { isWalked } from "./text/direct.js";
import { JSON_KINDS } from "./text/kinds.js";
import { reading } from "./text/reading.js";
import { tableDetails, usesTable } from "./text/tables.js";
import { writing } from "./text/writing.js";

export const jsonBackend: KeyedBackend = {
  name: "json",
  title: "a JSON",
  options: [],
  settings: [
    ...TEXT_SETTINGS,
    "inlineArrays",
    "width",
    "wrap",
    "align",
    "inlineSpaces",
    "braces",
    "escape",
    "nonFinite",
    "relaxed",
    "framing",
    "references",
    "jsonNet",
  ],
  forms: {
    entry: "tuple",
    hasRawJson: true,
    hasXsdYears: false,
    flagSeparator: ", ",
    dataContract: { bytes: "numbers", date: "msDate", enum: "value" },
  },
  rules: (type) =>
    type.kind === "textList"
      ? [{ kind: "notInFormat", message: "as=list has no meaning in JSON. Write it after @xml, not @serial." }]
      : keyedRules(type, JSON_KINDS),
  syntax: { kinds: JSON_KINDS, reading, writing, tables: { uses: usesTable, details: tableDetails, isWalked } },
  runtimeAlias: "wf",
  runtimeParts: {
    extras: `
      arrange asKey asSubclass callStatic callToJson checkFlags checkTemplate columnsOf concealing concealingVariants dateFormats
      dateFromFormat dateToFormat escape flagsFromNames flagsToNames format fromPairs 
      lacks layout note recoverCell recoverItem recoverMember reports lenient markInline notNull readEnvelope ReadGraph readJsonText readRaw readTable
      refuseLeftOut refuseWrongCase relax setOf skipAhead Template threwWith unwrapValues withoutAbsent writeEnvelope
      WriteGraph writeJsonText writeRaw writeTable`,
    unions: `
      describeList directCalls inOnePass readByTable readerAmong readerFor readTag resultOf resultsOf soleReaderFor Union writeByTable writerAmong
      writerFor`,
    values: `
      admit bigintFrom booleanData booleanFrom choiceFrom codec dataByText dateData dateFrom declaresAll fromText
      fromValue isPlainObject numberData numberFrom stringData stringFrom toValue unknownData unknownFrom validator`,
    patch: "holder mergeOrRead patch patchThroughWire patchUnion patchUnknown unpatchable",
    operations: "applyPatch UNKNOWN_PLACE",
    stream: "parseStream stringifyStream",
    schema: "schema",
  },
  compilesNaming: true,
  nameSuffix: "",
  emitCall: jsonCall,
};
