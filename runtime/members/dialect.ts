import { WireError } from "../api/error.js";
import type { NamingFunction, Settings } from "../api/settings.js";
import { show } from "../errors/fault.js";
import { type Dialect, HIDDEN, type Names, PLAIN, UNKNOWN } from "./names.js";
import { applyPolicy } from "./naming.js";

const MAX_DIALECTS = 256;

const byPolicy = new Map<string, Dialect>();
const byFunction = new WeakMap<NamingFunction, Map<string, Dialect>>();

let recent: Pick<Settings, "naming" | "view" | "ignoreCase"> = {};
let recentDialect: Dialect = PLAIN;

/** Equal settings give the same object, so name tables are built once for each. */
export function dialect({ naming, view, ignoreCase }: Settings): Dialect {
  if (!naming && view === undefined && !ignoreCase) return PLAIN;
  if (
    naming !== recent.naming ||
    view !== recent.view ||
    ignoreCase !== recent.ignoreCase ||
    typeof view === "object"
  ) {
    recentDialect = intern(naming, typeof view === "string" ? [view] : [...(view ?? [])], ignoreCase === true);
    recent = { naming, view, ignoreCase };
  }
  return recentDialect;
}

function intern(naming: Settings["naming"], views: string[], ignoreCase: boolean): Dialect {
  let known = byPolicy;
  if (typeof naming === "function")
    byFunction.set(naming, (known = byFunction.get(naming) ?? new Map<string, Dialect>()));
  const key = JSON.stringify([typeof naming === "string" && naming, ignoreCase, views]);
  let found = known.get(key);
  if (!found) {
    // A view may come from a request, so the cache is bounded.
    if (known.size >= MAX_DIALECTS) known.clear();
    const rename = typeof naming === "string" ? (name: string) => applyPolicy(naming, name) : naming && checked(naming);
    found = {
      rename,
      ignoreCase,
      shows: (lists) => lists.every((list) => list.some((view) => views.includes(view))),
      finish(names, keyOf) {
        refuseClashes(names, keyOf);
        return ignoreCase ? folded(names) : undefined;
      },
    };
    known.set(key, found);
  }
  return found;
}

function checked(naming: NamingFunction): NamingFunction {
  return (member, typeName) => {
    const name: unknown = naming(member, typeName);
    if (typeof name !== "string") throw new WireError("setup", `naming gave ${show(name)} for ${typeName}.${member}`);
    return name;
  };
}

/** The build has checked the declared names, but a policy or a pair of views can make two the same. */
function refuseClashes({ shape, read, write, exists }: Names, keyOf: (name: string, index: number) => string): void {
  const holders = new Map<string, number>();
  shape.members.forEach(({ access, aliases = [] }, index) => {
    const reads = access === "readOnly" ? [] : [read[index]!, ...aliases];
    const keys = [
      ...reads.map((name) => `r${keyOf(name, index)}`),
      ...(access === "writeOnly" ? [] : [`w${keyOf(write[index]!, index)}`]),
    ];
    for (const key of exists[index] ? keys : []) {
      if ((holders.get(key) ?? index) !== index) {
        throw new WireError(
          "setup",
          `Under these settings two members of ${shape.type} are named ${show(key.slice(1))}`,
        );
      }
      holders.set(key, index);
    }
  });
}

/** Members that differ only in case match only as they are spelled. */
function folded({ claimed }: Names): Map<string, number> {
  const meanings = new Map<string, number>();
  for (const [key, index] of claimed) {
    const earlier = meanings.get(key.toLowerCase()) ?? HIDDEN;
    const isAmbiguous = earlier === UNKNOWN || (earlier >= 0 && index >= 0 && earlier !== index);
    meanings.set(key.toLowerCase(), isAmbiguous ? UNKNOWN : Math.max(earlier, index));
  }
  return meanings;
}
