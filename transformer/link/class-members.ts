// The accessors that the transformer adds to users' classes.

import type TS from "typescript";
import { HIDDEN_MEMBERS } from "../../runtime/values/hidden.js";
import { isOpaque } from "../analyze/types/natives.js";
import { hasModifier } from "../compiler/nodes.js";
import { nameOf } from "../compiler/types.js";
import { ts } from "../compiler/typescript.js";
import { js } from "../generate/code.js";
import type { Format } from "../model/format.js";
import { privateAccessorName } from "../model/types.js";
import type { TagReader } from "../tags/tag-reader.js";
import type { Accessor, FilePlan } from "./plan.js";

export function classAdditionsIn(file: TS.SourceFile, checker: TS.TypeChecker, tags: TagReader): FilePlan["accessors"] {
  const additions: FilePlan["accessors"] = [];
  const visit = (node: TS.Node): void => {
    if (ts.isClassLike(node) && !hasModifier(node, ts.ModifierFlags.Ambient)) {
      const members = [...privateAccessorsOf(node, checker, tags), ...hiddenMembersOf(node, checker, tags)];
      if (members.length > 0) additions.push({ node, members });
    }
    ts.forEachChild(node, visit);
  };
  if (tags.hasTags(file) && /#|writeOnly|ignore|extra/.test(file.text)) visit(file);
  return additions;
}

/** Only code inside a class can reach its `#private` members, so each that is included gets an accessor there. */
function privateAccessorsOf(node: TS.ClassLikeDeclaration, checker: TS.TypeChecker, tags: TagReader): Accessor[] {
  const isIncluded = (member: TS.Node): boolean =>
    Object.values(tags.of(member).options).some((options) => options?.include);
  const fields = new Set(
    node.members.flatMap((member) =>
      member.name && ts.isPrivateIdentifier(member.name) && isIncluded(member) ? [member.name.text] : [],
    ),
  );
  return [...fields].map((field) => ({
    name: privateAccessorName(nameOf(checker.getTypeAtLocation(node).symbol), field.slice(1)),
    field,
  }));
}

/** Tells the runtime what to leave out where an instance is written by its own properties, as in `unknown`. */
function hiddenMembersOf(node: TS.ClassLikeDeclaration, checker: TS.TypeChecker, tags: TagReader): Accessor[] {
  const declarations = node.members.flatMap((member): TS.NamedDeclaration[] =>
    ts.isConstructorDeclaration(member) ? [...member.parameters] : [member],
  );
  const isOpaqueExtra = (declaration: TS.Declaration): boolean =>
    tags.formats.some((format) => tags.optionsOf(declaration, format)?.extra) &&
    isOpaque(checker.getNonNullableType(checker.getTypeAtLocation(declaration)));
  const hiddenFrom = (format: Pick<Format, "name">): string[] =>
    declarations.flatMap((declaration) => {
      const { writeOnly, ignore } = tags.optionsOf(declaration, format) ?? {};
      const isHidden = writeOnly ?? ignore ?? isOpaqueExtra(declaration);
      const symbol = isHidden && declaration.name && checker.getSymbolAtLocation(declaration.name);
      return symbol ? [symbol.name] : [];
    });
  const common = hiddenFrom({ name: "serial" });
  const lists = tags.formats
    .map((format) => [format.name, hiddenFrom(format)] as const)
    .filter(([, names]) => JSON.stringify(names) !== JSON.stringify(common));
  if (common.length > 0) lists.unshift(["serial", common]);
  return lists.length > 0 ? [{ name: HIDDEN_MEMBERS, constant: js`${Object.fromEntries(lists)}`.text }] : [];
}
