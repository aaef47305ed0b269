// The values in `extra` and `unknown` are plain, and have no room for an `xsi:type`, or for the attributes of a number
// or a null. Those are kept beside the object that holds the value, and are written again while it is unchanged.

export interface Spelling {
  value: unknown;
  /** The time that a Date had. */
  time: number | undefined;
  type: { name: string; namespace: string } | undefined;
  attributes: { name: string; namespace: string; value: string }[];
  /** Set for a value that was read from text. */
  text: string | undefined;
}

export interface Spellings {
  /** By key, and by place among the elements of that key. */
  entries: Map<string, Spelling>;
  /** Set if they were read from a root that is in a namespace. */
  root?: { namespace: string; prefix: string };
}

export const spellings = /* @__PURE__ */ new WeakMap<object, Spellings>();

export function spellingsOf(holder: object): Spellings {
  return spellings.get(holder) ?? spellings.set(holder, { entries: new Map() }).get(holder)!;
}
