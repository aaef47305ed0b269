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
  nameSuffix: "",
  emitCall: jsonCall,
};
