// Small questions about the compiler's syntax nodes.

import type TS from "typescript";
import type { Source } from "../model/diagnostics.js";
import { ts } from "./typescript.js";

export function sourceOf(node: TS.Node): Source {
  const named =
    ts.isExpression(node) && !ts.isClassExpression(node) ? node : ((node as TS.NamedDeclaration).name ?? node);
  return { file: node.getSourceFile().fileName, start: named.getStart(), length: named.getWidth() };
}

export function hasModifier(node: TS.Node, flag: TS.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node as TS.Declaration) & flag) !== 0;
}
