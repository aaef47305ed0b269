import type { Backend } from "../../generate/backend.js";
import { xmlCall } from "./calls.js";
import { xmlRules } from "./rules.js";

export const xmlBackend: Backend = {
  name: "xml",
  title: "an XML",
  options: ["attribute", "text", "cdata", "item", "namespace", "null", "xsd"],
  settings: ["root", "namespaces", "declaration"],
  forms: {
    entry: "object",
    hasRawJson: false,
    hasXsdYears: true,
    flagSeparator: " ",
    dataContract: { bytes: "base64", date: "iso", enum: "name" },
  },
  rules: xmlRules,
  runtimeAlias: "wfx",
  nameSuffix: "Xml",
  emitCall: xmlCall,
};
