// Walks all that a call reaches, and reports each problem with the member path that leads to it.

import { APIS, type Call } from "../model/call.js";
import { type Diagnostic, diagnosticOf, type Problem, type Source } from "../model/diagnostics.js";
import { type Direction, isUsedTo } from "../model/layout.js";
import { childrenOf, isRecursive, unwrap } from "../model/queries.js";
import type { WireType } from "../model/types.js";
import { generalRules } from "./general-rules.js";

interface Visit {
  type: WireType;
  path: string;
  /** The nearest member, or the call. */
  source: Source;
  /** Whether a value of it is ever read or written here. */
  directions: readonly Direction[];
}

const ruleResults = new WeakMap<WireType, Problem[]>();

function problemsOf(type: WireType, call: Call): Problem[] {
  let problems = ruleResults.get(type);
  if (!problems) {
    problems = [...(type.problems ?? []), ...generalRules(type), ...call.format.rules(type)];
    ruleResults.set(type, problems);
  }
  return problems;
}

export function checkCall(call: Call): Diagnostic[] {
  const { api, type: root } = call;
  if (api === "format") return [];
  const diagnostics: Diagnostic[] = [];
  const report = (problem: Problem, { path, source }: Pick<Visit, "path" | "source">): void => {
    // Only the call can supply a type argument.
    const at = problem.kind === "unresolvedTypeParameter" ? call.source : (problem.source ?? source);
    diagnostics.push(diagnosticOf({ ...problem, source: at }, path));
  };
  const start: Visit = { type: root, path: root.label, source: call.source, directions: APIS[api] };
  const queue = [start];
  const seen = new Map<WireType, Set<Direction>>();
  for (const visit of queue) {
    const { type, path, source, directions } = visit;
    const done = seen.get(type) ?? new Set();
    if (directions.every((direction) => done.has(direction))) continue;
    seen.set(type, new Set([...done, ...directions]));
    // A patch changes its root in place, and a schema constructs nothing.
    const isConstructed =
      directions.includes("read") &&
      api !== "schema" &&
      !(api === "patch" && type === unwrap(root) && !isRecursive(type));
    for (const problem of problemsOf(type, call)) {
      if (!problem.only || (problem.only === "read" ? isConstructed : api === "schema")) report(problem, visit);
    }
    if (type.kind === "object") {
      for (const member of type.members) {
        const used = directions.filter((direction) => isUsedTo(direction, { member, via: [] }));
        queue.push({
          type: member.type,
          path: `${path}.${member.name}`,
          source: member.source ?? source,
          directions: used,
        });
      }
      if (type.rest) queue.push({ ...visit, type: type.rest });
    } else {
      childrenOf(type).forEach((child, i) =>
        queue.push({ ...visit, type: child, path: path + stepTo(type, child, i) }),
      );
    }
  }
  if (api === "patch" && !isPatchable(unwrap(root))) {
    report(
      {
        kind: "notPatchable",
        message: "A merge patch changes an object or a dictionary in place. Use json.parse for other values.",
      },
      start,
    );
  }
  return diagnostics;
}

function isPatchable(type: WireType): boolean {
  return (
    type.kind === "dictionary" ||
    type.kind === "union" ||
    type.kind === "invalid" ||
    (type.kind === "object" && type.form === "object")
  );
}

function stepTo(parent: WireType, child: WireType, index: number): string {
  if (parent.kind === "union") return `(${child.label})`;
  return parent.kind === "tuple" ? `[${index}]` : /list|dictionary|table/.test(parent.kind) ? "[]" : "";
}
