// The one table of tag options.

import { NAMING_POLICIES } from "../../runtime/members/naming.js";
import { FORMS, type OptionName, type Options } from "../model/options.js";
import { XSD_TYPES } from "../model/xsd.js";

export type Target =
  "member" | "class" | "interface" | "alias" | "enum" | "enumMember" | "method" | "staticMethod" | "variable";

export interface OptionSpec {
  on: Target[];
  value?: "text" | "optionalText" | "list" | "pair" | "number" | "order" | "pattern" | "dateFormat";
  among?: readonly string[];
  /** Stating both is an error; stating one in a more specific tag, or on an override, drops the other. */
  conflicts?: OptionName[];
}

const MEMBER: Target[] = ["member"];
const OBJECT: Target[] = ["class", "interface", "alias"];
const TYPE: Target[] = [...OBJECT, "enum"];
const OWN_FORM: OptionName[] = [
  "name",
  "readName",
  "writeName",
  "alias",
  "as",
  "converter",
  "inline",
  "omit",
  "attribute",
  "text",
  "min",
  "max",
  "null",
];

export const OPTIONS: Record<OptionName, OptionSpec> = {
  name: { on: ["member", ...TYPE, "enumMember"], value: "text" },
  readName: { on: MEMBER, value: "text" },
  writeName: { on: MEMBER, value: "text" },
  alias: { on: ["member", ...OBJECT], value: "list" },
  naming: { on: OBJECT, value: "text", among: NAMING_POLICIES },
  ignore: { on: ["member", "class"], conflicts: ["include", "required", "flatten", "extra"] },
  include: { on: MEMBER },
  optIn: { on: OBJECT },
  readOnly: { on: MEMBER, conflicts: ["writeOnly", "required"] },
  writeOnly: { on: MEMBER },
  required: { on: MEMBER, conflicts: ["omit", "when"] },
  omit: { on: MEMBER, value: "list", among: ["null", "empty", "default"] },
  when: { on: MEMBER, value: "text" },
  order: { on: MEMBER, value: "order" },
  view: { on: MEMBER, value: "list" },
  flatten: { on: MEMBER, conflicts: [...OWN_FORM, "extra", "item"] },
  extra: { on: MEMBER, conflicts: [...OWN_FORM, "view", "required", "item"] },
  min: { on: MEMBER, value: "number" },
  max: { on: MEMBER, value: "number" },
  pattern: { on: MEMBER, value: "pattern" },
  integer: { on: MEMBER },
  as: { on: ["member", ...TYPE], value: "text", among: FORMS, conflicts: ["converter"] },
  converter: { on: ["member", ...TYPE], value: "text" },
  converts: { on: ["variable"] },
  dateFormat: { on: ["member", "alias"], value: "dateFormat", conflicts: ["converter"] },
  flags: { on: ["enum"], conflicts: ["converter"] },
  inline: { on: ["member", ...OBJECT] },
  envelope: { on: OBJECT, value: "list" },
  discriminator: { on: ["class", "interface"], value: "optionalText", conflicts: ["untagged"] },
  untagged: { on: ["class", "interface"] },
  fallback: { on: ["class", "enumMember"] },
  dataContract: { on: TYPE, value: "optionalText" },
  factory: { on: ["staticMethod"] },
  beforeWrite: { on: ["method"] },
  afterWrite: { on: ["method"] },
  afterRead: { on: ["method"] },
  attribute: { on: MEMBER, conflicts: ["text", "cdata", "item", "null"] },
  text: { on: MEMBER, conflicts: ["item", "namespace", "null"] },
  mixed: {
    on: MEMBER,
    conflicts: [
      ...OWN_FORM.filter((name) => !/^(omit|min|max)$/.test(name)),
      "item",
      "cdata",
      "namespace",
      "flatten",
      "extra",
    ],
  },
  cdata: { on: MEMBER },
  item: { on: MEMBER, value: "list" },
  entry: { on: ["member", "alias"], value: "pair" },
  namespace: { on: ["member", ...TYPE], value: "text" },
  null: { on: MEMBER, value: "text", among: ["nil", "empty"] },
  xsd: { on: ["member", "alias"], value: "list", among: XSD_TYPES },
};

export function conflict(a: OptionName, b: OptionName): boolean {
  return Boolean(OPTIONS[a].conflicts?.includes(b) || OPTIONS[b].conflicts?.includes(a));
}

export function optionNames(options: Options): OptionName[] {
  return Object.keys(options).filter((name): name is OptionName => Object.hasOwn(OPTIONS, name));
}

/** Lays more specific options over more general ones. */
export function overlay(under: Options, over: Options): Options {
  const added = optionNames(over);
  const kept = optionNames(under).filter(
    (name) => !added.some((other) => conflict(name, other) || (other === "name" && /^(read|write)Name$/.test(name))),
  );
  return {
    ...Object.fromEntries(kept.map((name) => [name, under[name]])),
    ...(under.nameIsInteger && over.name === undefined && { nameIsInteger: true }),
    ...over,
  };
}
