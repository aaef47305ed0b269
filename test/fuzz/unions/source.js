// A family's TypeScript module.

export const GUARD_MESSAGE = "refused by a guard";

function spell(type) {
  if (type.name) return type.name;
  if (type.kind === "union") return `(${type.variants.map(spell).join(" | ")})`;
  if (type.kind === "list") return `${spell(type.item)}[]`;
  return type.kind === "literal" ? JSON.stringify(type.value) : type.kind;
}

function declaration({ name, style, members, signatures, guard }) {
  if (style === "Record") return `export type ${name} = Record<string, ${spell(signatures[0].type)}>;`;
  const line = (member, prefix) =>
    `${member.tag ? `\n  /** @serial ${member.tag} */` : ""}\n  ${prefix}${member.name}${member.isOptional ? "?" : ""}: ${spell(member.type)}`;
  if (style === "parameters") {
    const sorted = members.toSorted((a, b) => Number(!!a.isOptional) - Number(!!b.isOptional));
    // A constructor cannot be fed a member that is never read.
    const isField = ({ tag }) => tag !== undefined && tag !== "writeOnly";
    const fields = sorted.filter(isField).map((member) => `${line(member, "declare ")};`);
    const parameters = sorted.filter((member) => !isField(member)).map((member) => line(member, "public "));
    const body = guard === undefined ? "" : ` if (v % 3 !== ${guard}) refuse(this); `;
    return `export class ${name} { constructor(${parameters}) {${body}}${fields.join("")} }`;
  }
  const lines = [
    ...members.map((member) => line(member, style === "fields" ? "declare " : "")),
    ...signatures.map(
      ({ prefix, type }) => `\n  [key: ${prefix ? `\`${prefix}\${string}\`` : "string"}]: ${spell(type)}`,
    ),
  ];
  return `export ${style === "fields" ? "class" : "interface"} ${name} {${lines.join(";")} }`;
}

export function sourceOf({ format, objects, union, root }) {
  return [
    `import { ${format}, msgpack } from "wireform";`,
    "export const guards = { onRefusal(_loser: object) {} };",
    `function refuse(loser: object) { guards.onRefusal(loser); throw new Error("${GUARD_MESSAGE}"); }`,
    ...objects.map(declaration),
    `export type U = ${union.variants.map(spell).join(" | ")};`,
    `export const codec = ${format}.codec<${spell(root)}>();`,
    format === "json" ? `export const preserving = json.codec<${spell(root)}>({ references: "preserve" });` : "",
    // A recursive dictionary makes a model one whose values may go to JSON.stringify as they stand.
    format === "json" && objects.length % 2 === 0
      ? `interface Deep { [key: string]: Deep }\nexport const direct = json.codec<{ held?: ${spell(root)}; deep?: Deep }>();`
      : "",
    format === "json" ? `export const binary = msgpack.codec<${spell(root)}>();` : "",
  ].join("\n");
}
