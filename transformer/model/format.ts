import type { Call } from "./call.js";
import type { Problem } from "./diagnostics.js";
import type { OptionName } from "./options.js";
import type { WireType } from "./types.js";

/** What the steps before code generation need to know of a format. */
export interface Format {
  /** The name of its object in `wireform`, of its tag and of its runtime. */
  name: string;
  /** With its article, for messages: "an XML". */
  title: string;
  /** The tag options that only this format has, which must follow its own tag. */
  options: readonly OptionName[];
  /** The settings that this format has, besides those of every format. */
  settings: readonly string[];
  forms: Forms;
  /** What is wrong with a type in this format. The types inside it are checked on their own. */
  rules(type: WireType): Problem[];
  /** What is wrong with a call as a whole. */
  callRules?(call: Call): Problem[];
  /** The names of the types that Wireform exports for this format. To any other, they are ordinary types. */
  natives?: readonly string[];
}

/** The wire forms that differ from format to format. */
export interface Forms {
  /** An entry of a dictionary that is written as a list: `[key, value]`, or an object with those two members. */
  entry: "tuple" | "object";
  /** Whether it can hold JSON as it is spelled. */
  hasRawJson: boolean;
  /** Whether years outside 0 to 9999 are spelled as in XML Schema, and not as in ISO 8601. */
  hasXsdYears: boolean;
  /** What stands between the names of flags. */
  flagSeparator: string;
  /** In one of .NET's data contracts. */
  dataContract: { bytes: "base64" | "numbers"; date: "iso" | "msDate"; enum: "value" | "name" };
}
