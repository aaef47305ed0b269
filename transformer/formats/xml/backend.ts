import type { Backend } from "../../generate/backend.js";
import { TEXT_SETTINGS } from "../../model/format.js";
import { xmlCall } from "./calls.js";
import { xmlCallRules, xmlRules } from "./rules.js";

export const xmlBackend: Backend = {
  name: "xml",
  title: "an XML",
  options: ["attribute", "text", "mixed", "cdata", "item", "entry", "namespace", "null", "xsd"],
  settings: [...TEXT_SETTINGS, "root", "namespaces", "declaration", "prolog", "relaxed"],
  forms: {
    entry: "object",
    hasRawJson: false,
    hasXsdYears: true,
    flagSeparator: " ",
    dataContract: { bytes: "base64", date: "iso", enum: "name" },
  },
  rules: xmlRules,
  callRules: xmlCallRules,
  natives: ["XmlDocument", "XmlElement", "XmlCdata", "XmlComment", "XmlInstruction", "XmlRest"],
  runtimeAlias: "wfx",
  runtimeParts: {
    markup: `
      checkProlog draftMember format isNode readDocument readElement readInnerDocument readKept readTextOrElement restOf
      takeNotes takeText unknownInMixed writeDocument writeElement writeInnerDocument writeKept writeNode`,
  },
  nameSuffix: "Xml",
  emitCall: xmlCall,
};
