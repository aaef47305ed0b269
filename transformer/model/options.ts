// What the tags of one declaration say, once parsed.

import type { NamingPolicy } from "../../runtime/api/settings.js";

export const FORMS = [
  "string",
  "name",
  "unixSeconds",
  "unixMillis",
  "msDate",
  "date",
  "hex",
  "pairs",
  "tuple",
  "table",
  "jsonText",
  "raw",
  "value",
  "toJSON",
  "list",
] as const;

export type Form = (typeof FORMS)[number];

export interface Options {
  name?: string;
  /** Not an option: `name=` was bare digits, which as a discriminator is a number. */
  nameIsInteger?: boolean;
  readName?: string;
  writeName?: string;
  alias?: string[];
  naming?: NamingPolicy;
  ignore?: true;
  include?: true;
  optIn?: true;
  readOnly?: true;
  writeOnly?: true;
  required?: true;
  omit?: ("null" | "empty" | "default")[];
  when?: string;
  /** `order=last` is Infinity. */
  order?: number;
  view?: string[];
  flatten?: true;
  extra?: true;
  min?: number | bigint;
  max?: number | bigint;
  pattern?: string;
  integer?: true;
  as?: Form;
  converter?: string;
  converts?: true;
  dateFormat?: string;
  flags?: true;
  inline?: true;
  envelope?: string[];
  discriminator?: string | true;
  untagged?: true;
  fallback?: true;
  dataContract?: string | true;
  factory?: true;
  beforeWrite?: true;
  afterWrite?: true;
  afterRead?: true;
  attribute?: true;
  text?: true;
  mixed?: true;
  cdata?: true;
  item?: string[];
  entry?: string[];
  namespace?: string;
  null?: "nil" | "empty";
  xsd?: string[];
}

export type OptionName = Exclude<keyof Options, "nameIsInteger">;
