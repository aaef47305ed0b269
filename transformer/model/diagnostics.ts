export interface Source {
  file: string;
  start: number;
  length: number;
}

/** Every build error. A code keeps its meaning for good; docs/errors.md lists them. */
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
  /** Set if only reading, or only a schema, is affected. */
  only?: "read" | "schema" | undefined;
}

export interface Diagnostic {
  code: number;
  /** The members that lead from a call to the problem. */
  path: string | undefined;
  problem: string;
  source: Source | undefined;
}

export function diagnosticOf({ kind, message, source, member }: Problem, path?: string): Diagnostic {
  return { code: CODES[kind], path: member === undefined ? path : `${path}.${member}`, problem: message, source };
}

/** The candidate that is fewest edits away. */
export function nearest(word: string, candidates: readonly string[]): string {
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
  return candidates.reduce((best, candidate) => (distance(candidate) < distance(best) ? candidate : best));
}
