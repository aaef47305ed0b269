// Walks all that a call reaches, and reports each problem with the member path that leads to it.

import { APIS, type Call, isPatch } from "../model/call.js";
import { type Diagnostic, diagnosticOf, isInPackage, type Problem, type Source } from "../model/diagnostics.js";
import { type Direction, isUsedTo, mustBePresent } from "../model/layout.js";
import { childrenOf, isRecursive, unwrap } from "../model/queries.js";
import type { WireType } from "../model/types.js";
import { generalRules } from "./general-rules.js";
import { withOutsideFix } from "./packages.js";

interface Visit {
  type: WireType;
  path: string;
  /** The nearest member of the user's own, or the call. */
  source: Source;
  /** The nearest member, if that is a package's. */
  foreign: Source | undefined;
  /** Whether every document has a value here. */
  isCertain: boolean;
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
  const report = (problem: Problem, { type, path, source, foreign, isCertain }: Visit): void => {
    const place = problem.source ?? foreign;
    const isForeign = place !== undefined && isInPackage(place);
    // Only the call can supply a type argument.
    const isCalls = problem.kind === "unresolvedTypeParameter" && !problem.severity;
    const message =
      isForeign && !isCalls && !problem.isSelfContained ? withOutsideFix(problem, type, place) : problem.message;
    const stated = problem.errorIn === call.format.name ? undefined : problem.severity;
    const severity = stated === "errorIfAlwaysRead" && !isCertain ? "warning" : stated;
    const at = isCalls ? call.source : isForeign ? source : (problem.source ?? source);
    const diagnostic = diagnosticOf({ ...problem, message, severity, source: at }, path);
    // One converter mends all that is wrong with a package's type.
    if (isForeign && mended.has(type)) return;
    if (isForeign && !diagnostic.isWarning && /constructorNotFed|lostInDeclaration/.test(problem.kind))
      mended.add(type);
    diagnostics.push(diagnostic);
  };
  const mended = new Set<WireType>();
  const start: Visit = {
    type: root,
    path: root.label,
    source: call.source,
    foreign: undefined,
    isCertain: true,
    directions: APIS[api],
  };
  const queue = [start];
  const seen = new Map<WireType, Set<Direction>>();
  for (const visit of queue) {
    const { type, path, source, directions } = visit;
    const done = seen.get(type) ?? new Set();
    if (directions.every((direction) => done.has(direction))) continue;
    seen.set(type, new Set([...done, ...directions]));
    // A patch changes its root in place, and a schema constructs nothing.
    const isConstructed =
      directions.includes("read") && api !== "schema" && !(isPatch(api) && type === unwrap(root) && !isRecursive(type));
    const applies = {
      read: isConstructed,
      write: directions.includes("write") && api !== "patch",
      schema: api === "schema",
    };
    for (const problem of problemsOf(type, call)) if (!problem.only || applies[problem.only]) report(problem, visit);
    if (type.kind === "object") {
      for (const member of type.members) {
        const used = directions.filter((direction) => isUsedTo(direction, { member, via: [] }));
        const isForeign = member.source !== undefined && isInPackage(member.source);
        queue.push({
          type: member.type,
          path: `${path}.${member.name}`,
          source: isForeign ? source : (member.source ?? source),
          foreign: isForeign ? member.source : member.source ? undefined : visit.foreign,
          isCertain: visit.isCertain && !isPatch(api) && mustBePresent(member),
          directions: used,
        });
      }
      if (type.rest) queue.push({ ...visit, type: type.rest, isCertain: false });
    } else if (type.kind === "adapted") {
      // A former form is kept only if it is sound.
      queue.push({ ...visit, type: type.wire });
    } else {
      childrenOf(type).forEach((child, i) =>
        queue.push({ ...visit, type: child, path: path + stepTo(type, child, i), isCertain: false }),
      );
    }
  }
  for (const problem of call.format.callRules?.(call) ?? []) report(problem, start);
  if (api === "patch" && !isPatchable(unwrap(root))) {
    report(
      {
        kind: "notPatchable",
        message: "A merge patch changes an object or a dictionary in place. Use json.parse for other values.",
      },
      start,
    );
  }
  if (api === "applyPatch" && !isPatchable(unwrap(root)) && !/^(list|tuple|unknown)$/.test(unwrap(root).kind))
    report(
      {
        kind: "notPatchable",
        message: "A JSON Patch changes an object, a list or a dictionary in place. Use json.parse for other values.",
      },
      start,
    );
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
