// What a format of maps and lists supplies to the generators in this folder.

import type { Direction } from "../../model/layout.js";
import type { AdaptedType, DictionaryType, ListType, ObjectType, WireType } from "../../model/types.js";
import type { Backend } from "../backend.js";
import type { Code, Lines, Part } from "../code.js";
import type { Emitter } from "../emitter.js";
import type { Entry } from "./entries.js";
import type { Kind, Kinds } from "./kinds.js";

export interface ReadSyntax {
  /** Tests of the value at `p`. */
  isNull: Code;
  isObject: Code;
  /** The locals that a list's reader needs, and the offset of its first item and of each next one, or -1 at its end. */
  items: { locals?: Code; first: Code; next: Code };
  /** Reads a type whose form is the format's own. Nothing for any other. */
  own(emitter: Emitter, type: WireType, depth: Code): Code | undefined;
  /** The value for an adapter's `wire`, if more than the adapter decides it. */
  adapt?(emitter: Emitter, type: AdaptedType, wire: Code): Code;
  /** The first statements of an object's reader, and of the list's reader `name`. */
  beforeObject?: Code;
  beforeList?: (emitter: Emitter, name: Code) => Lines;
  /** A loop over the members of the object at `p`, which runs the statements for each with `p` at its value. */
  memberLoop: (emitter: Emitter, entries: Entry[], readEntry: (entry: Entry) => Lines, readExtra: Lines) => Lines;
  /** Runs `body` for each entry of the dictionary at `p`, with `key` set and `p` at its value. */
  eachEntry(emitter: Emitter, type: DictionaryType, body: (value: WireType) => Lines): Lines;
  /** What a `switch` tells the kind of the value at `p` by, and the labels for one kind. */
  kindSwitch: { subject: Code; labelsOf(kind: Kind): Part[] };
  /** The setting under which a value of this kind may be read as one of another, if there is one. */
  lenientUnder(kind: Kind): string | undefined;
  /** Whether its runtime has `inOnePass`. */
  hasOnePass?: boolean;
  /** The function that merges a patch into a value. */
  mergerOf?(emitter: Emitter, type: WireType): Code | undefined;
}

/** The statements around the items of a list that is being written. */
export interface ListFrame {
  open: Lines;
  beforeItem: Lines;
  /** Gives the list's end. With `end`, the nulls from there to `p` are dropped. */
  close(end?: Code): Code;
}

/** The same for the members of an object that begins at `start`. Each name moves `p` to the place of its value. */
export interface MapFrame {
  open: Lines;
  constantName(name: string): Lines;
  nameFromTable(token: Code): Lines;
  /** `key` is the type of a dictionary's keys. */
  name(text: Code, key?: WireType): Lines;
  close: Code;
}

export interface WriteSyntax {
  /** Writes a type whose form is the format's own. Nothing for any other. */
  own(emitter: Emitter, type: WireType, value: Code, depth: Code): Code | undefined;
  /** A call that may write the whole list in `value`, and gives 0 if it does not. */
  wholeList?(emitter: Emitter, type: ListType): Code | undefined;
  /** `most` is the greatest number of items. */
  list(most: Code): ListFrame;
  /** `usual` is the number of members that are nearly always there. A part has members alone, with nothing around them. */
  map(emitter: Emitter, usual: number | "part"): MapFrame;
}

/** For objects that the runtime reads and writes from their descriptions. */
export interface Tables {
  uses(emitter: Emitter, object: ObjectType, direction: Direction): boolean;
  /** Whether some call checks values of the type by its description. */
  isWalked(emitter: Emitter, type: WireType): boolean;
  details(emitter: Emitter, object: ObjectType, directions: readonly Direction[]): Record<string, Part>;
}

export interface Syntax {
  kinds: Kinds;
  reading: ReadSyntax;
  writing: WriteSyntax;
  tables?: Tables;
  /** Whether a member of an `as=tuple` object keeps its position when it is out of view. JSON's stored form closes the gap. */
  keepsPositions?: boolean;
}

export interface KeyedBackend extends Backend {
  syntax: Syntax;
}

export function syntaxOf({ backend }: Emitter): Syntax {
  return (backend as KeyedBackend).syntax;
}
