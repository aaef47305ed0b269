// The decision tree over a union's literal members.

import type { Literal } from "../../model/types.js";
import type { Part } from "../code.js";

/** A member with literal values, as one variant declares it. */
export interface Tag {
  /** Equal for the same member in two variants. */
  key: string;
  /** What the runtime finds it by. */
  member: () => Part;
  literals: Literal[];
  mayBeAbsent: boolean;
  /** Whether it may hold something besides its literals, such as null. */
  mayBeOther: boolean;
  isDiscriminator?: boolean;
}

/** A variant that may be an object. */
export interface Candidate {
  index: number;
  tags: Map<string, Tag>;
  /** The keys of all its members, literal or not. */
  keys: Set<string>;
  /** Whether a member has to be there, or it takes any. Otherwise it fits almost any object, and tells nothing. */
  isTelling: boolean;
  isPlain: boolean;
  /** Whether it has a member that it keeps from being read, or written, by any variant. */
  bars: boolean;
}

/** The runtime's `TestPlan`. */
export interface Tree {
  member: () => Part;
  isDiscriminator: true | undefined;
  literals: Literal[];
  branches: (number[] | Tree)[];
  others: number[] | undefined;
  absent: number[] | undefined;
  joining?: number[] | undefined;
  companions?: number[] | undefined;
}

export function treeOf(candidates: Candidate[]): Tree | undefined {
  const key = discriminatorOf(candidates) ?? bestTag(candidates, false);
  if (key === undefined) return undefined;
  const tagged = candidates.filter(({ tags }) => tags.has(key));
  const untagged = candidates.filter(({ tags }) => !tags.has(key));
  const tree = split(tagged, key);
  // A fallback takes unknown discriminators from any other variant.
  const others = tree.isDiscriminator && tree.others ? tree.others : indicesOf(untagged, tree.others);
  const hasPlain = candidates.some(({ isPlain, keys }) => isPlain && keys.has(key));
  const isJoining = ({ keys, isTelling }: Candidate): boolean => keys.has(key) || (hasPlain && isTelling);
  return {
    ...tree,
    others,
    absent: tree.absent || untagged.length > 0 ? indicesOf(candidates) : undefined,
    joining: indicesOf(untagged.filter(isJoining)),
    companions: indicesOf(untagged.filter((each) => hasPlain && (each.isPlain || each.bars) && !isJoining(each))),
  };
}

/** Each set of variants that the tree leaves to compete. */
export function contestsIn(tree: Tree): number[][] {
  const joined = [...(tree.joining ?? []), ...(tree.companions ?? [])];
  const leavesOf = ({ branches, others = [], absent = [] }: Tree): number[][] => [
    others,
    absent,
    ...branches.flatMap((branch) => (Array.isArray(branch) ? [branch] : leavesOf(branch))),
  ];
  return leavesOf(tree)
    .map((leaf) => [...new Set([...leaf, ...joined])])
    .filter((leaf) => leaf.length > 1);
}

function indicesOf(candidates: Candidate[], more: number[] = []): number[] | undefined {
  const indices = [...more, ...candidates.map(({ index }) => index)];
  return indices.length > 0 ? indices : undefined;
}

/** The one that most variants have. */
function discriminatorOf(candidates: Candidate[]): string | undefined {
  const keys = candidates.flatMap(({ tags }) =>
    [...tags.values()].flatMap((tag) => (tag.isDiscriminator ? [tag.key] : [])),
  );
  const countOf = (key: string): number => keys.filter((other) => other === key).length;
  return [...new Set(keys)].sort((a, b) => countOf(b) - countOf(a))[0];
}

function byLiteral(candidates: Candidate[], key: string): Map<Literal, Candidate[]> {
  const groups = new Map<Literal, Candidate[]>();
  for (const candidate of candidates) {
    for (const literal of new Set(candidate.tags.get(key)?.literals))
      groups.set(literal, [...(groups.get(literal) ?? []), candidate]);
  }
  return groups;
}

/** The member that leaves the fewest rivals, of those that all variants have if there is such a one. */
function bestTag(candidates: Candidate[], mustAllHave: boolean): string | undefined {
  const rated = [...new Set(candidates.flatMap(({ tags }) => [...tags.keys()]))].flatMap((key) => {
    const tagged = candidates.filter(({ tags }) => tags.has(key));
    const groups = byLiteral(tagged, key);
    const untagged = candidates.length - tagged.length;
    if ((mustAllHave && untagged > 0) || [...groups.values()].every(({ length }) => length === tagged.length))
      return [];
    const rivalsOf = ({ tags }: Candidate): number =>
      Math.max(...tags.get(key)!.literals.map((literal) => groups.get(literal)!.length));
    return [
      {
        key,
        isPartial: untagged > 0,
        rivals: tagged.reduce((sum, each) => sum + rivalsOf(each), 0) + untagged * candidates.length,
      },
    ];
  });
  return rated.sort((a, b) => Number(a.isPartial) - Number(b.isPartial) || a.rivals - b.rivals)[0]?.key;
}

/** Below this many tests, what is left is decided while reading. It bounds the size of a tree. */
const MAX_TESTS = 4;

function split(candidates: Candidate[], key: string, level = 1): Tree {
  const tagOf = ({ tags }: Candidate): Tag => tags.get(key)!;
  const groups = byLiteral(candidates, key);
  const branchOf = (group: Candidate[]): number[] | Tree => {
    const rest = group.map((each) => ({ ...each, tags: new Map([...each.tags].filter(([other]) => other !== key)) }));
    const next = group.length > 1 && level < MAX_TESTS ? bestTag(rest, true) : undefined;
    return next === undefined ? indicesOf(group)! : split(rest, next, level + 1);
  };
  return {
    member: tagOf(candidates[0]!).member,
    isDiscriminator: tagOf(candidates[0]!).isDiscriminator || undefined,
    literals: [...groups.keys()],
    branches: [...groups.values()].map(branchOf),
    others: indicesOf(candidates.filter((each) => tagOf(each).mayBeOther)),
    absent: indicesOf(candidates.filter((each) => tagOf(each).mayBeAbsent)),
  };
}

/** The tree as the runtime takes it. */
export function treeCode({ member, branches, ...rest }: Tree): Part {
  const branchCode = (branch: number[] | Tree): Part =>
    !Array.isArray(branch) ? treeCode(branch) : branch.length === 1 ? branch[0] : branch;
  return { member: member(), ...rest, branches: branches.map(branchCode) };
}
