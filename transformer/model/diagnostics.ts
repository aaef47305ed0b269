export interface Source {
  file: string;
  start: number;
  length: number;
}

/** Whether a declaration is a package's, or the compiler's, and so not the user's to edit. */
export function isInPackage({ file }: Source): boolean {
  return /\/node_modules\/.*\.d\.[cm]?ts$/.test(file);
}

/** Every build error and warning. A code keeps its meaning for good; docs/errors.md lists them. */
export const CODES = {
  noWireForm: 91001,
  unresolvedTypeParameter: 91002,
  notExported: 91003,
  constructorNotFed: 91004,
  duplicateWireName: 91005,
  indistinguishable: 91006,
  strictNullChecks: 91007,
  lostInDeclaration: 91008,
  unknownOption: 91009,
  misplacedOption: 91010,
  conflictingOptions: 91011,
  badOptionValue: 91012,
  badConverter: 91013,
  importCycle: 91014,
  notInFormat: 91015,
  badSetting: 91016,
  endlessType: 91017,
  notPatchable: 91018,
  toJsonNotCalled: 91019,
  noMembers: 91020,
  methodNotRead: 91021,
  secretUntagged: 91022,
  nearMiss: 91023,
} as const;

export type ProblemKind = keyof typeof CODES;

/** Something wrong in a contract. It becomes a diagnostic once a call reaches it. */
export interface Problem {
  kind: ProblemKind;
  /** What is wrong, then the fix. */
  message: string;
  /** Without one, it is reported at the member or call that leads to it. */
  source?: Source | undefined;
  /** A last step for the path. */
  member?: string | undefined;
  /** Set if only one direction, or only a schema, is affected. */
  only?: "read" | "write" | "schema" | undefined;
  /** An error unless it says otherwise. The second is a warning where a document can do without the value. */
  severity?: "warning" | "errorIfAlwaysRead" | undefined;
  /** The format whose calls a warning stops. */
  errorIn?: string | undefined;
  /** Set if the fix works wherever the type is declared. */
  isSelfContained?: boolean | undefined;
}

export interface Diagnostic {
  code: number;
  /** The members that lead from a call to the problem. */
  path: string | undefined;
  problem: string;
  source: Source | undefined;
  isWarning: boolean;
}

export function diagnosticOf({ kind, message, source, member, severity }: Problem, path?: string): Diagnostic {
  return {
    code: CODES[kind],
    path: member === undefined ? path : `${path}.${member}`,
    problem: message,
    source,
    isWarning: severity === "warning",
  };
}

/** The converter that would give a type a wire form. */
export function converterRecipe(label: string, wire = "string", toWire = "…"): string {
  const name = `${(/[A-Za-z]\w*/.exec(label)?.[0] ?? "value").replace(/^./, (first) => first.toLowerCase())}Converter`;
  return `Name a converter in converter=, or declare one for the whole program: /** @serial converts */ export const ${name}: Converter<${label}, ${wire}> = { toWire: (value) => ${toWire}, fromWire: (wire) => … }.`;
}

/** The candidate that is fewest edits away, if a slip could explain the difference. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const distance = (candidate: string): number => {
    const [a, b] = [word.toLowerCase(), candidate.toLowerCase()];
    let row = Array.from({ length: b.length + 1 }, (_, j) => j);
    for (let i = 0; i < a.length; i++) {
      const next = [i + 1];
      for (let j = 0; j < b.length; j++)
        next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
      row = next;
    }
    return row[b.length]!;
  };
  const best = candidates.reduce((best, candidate) => (distance(candidate) < distance(best) ? candidate : best));
  const sorted = (text: string): string => [...text.toLowerCase()].sort().join("");
  const isNear =
    distance(best) <= Math.max(1, Math.floor(Math.min(word.length, best.length) / 3)) || sorted(best) === sorted(word);
  return isNear
    ? best
    : candidates.find((candidate) => word.length > 3 && candidate.toLowerCase().startsWith(word.toLowerCase()));
}
