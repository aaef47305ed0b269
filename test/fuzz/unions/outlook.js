// What the docs promise for a value that is written and read back. At each object, the owners are the variants that it
// is of, and the rivals are the others that may fit its wire form.

import { fillersOf, fits, isEmptyElement, mayFit, wireKeysOf } from "./fit.js";
import {
  firstVisits,
  isClass,
  isContainer,
  isObject,
  isPlain,
  isUnread,
  isUnwritten,
  keysOf,
  memberOf,
  slotOf,
  typesAt,
  variantsIn,
} from "./model.js";
import { beats, excludes, hasLiteral, readsOtherwise } from "./rivals.js";

/** Whether some variant of the type declares each member of the value, at every depth. */
function holds(type, value, isFirst = firstVisits()) {
  if (!isContainer(value) || variantsIn([type], "unknown").length > 0 || !isFirst(value, [type])) return true;
  const fitting = variantsIn([type], isObject(value) ? "object" : "list").filter((each) => fits(each, value));
  const typesOf = (key) => (isObject(value) ? typesAt(fitting, key) : fitting.map(({ item }) => item));
  return keysOf(value).every((key) => typesOf(key).some((each) => holds(each, value[key], isFirst)));
}

export class Outlook {
  /** No variant that fits can hold some part of the value, so there is nothing to judge. */
  isInvalid = false;
  /** Why a `variant` error is allowed. Any other result must still be the value. */
  ties = new Set();
  /** Why the value need not come back. */
  excuses = new Set();
  /** For each object, the keys that must not come back. */
  dropped = new Map();
  /** For each object, the `[key, value]` pairs that a variant may fill in for an absent member. */
  filled = new Map();
  #isFirst = firstVisits();
  #wasUntyped = new Map();
  #metAs = new Map();

  constructor(type, value, format, view, { preserves, isShared }) {
    Object.assign(this, { format, view, preserves, isShared });
    this.#visit([type], [type], value, true);
  }

  /** `own` are the types that owners give this place, and `all` adds the rivals'. `isBest`: no rival can fit better. */
  #visit(own, all, value, isBest) {
    const { format } = this;
    this.#unknown(own, all, value);
    if (isContainer(value) && !this.#isFirst(value, [...own, ...all, isBest])) return;
    if (readsOtherwise(all, value, format)) this.#conflict("another type", isBest);
    if (!isContainer(value)) return;

    // Types that fill in different members for it, or none, are not merged: nothing shows that it is an object.
    if (isEmptyElement(value, format) && all.length > 1) this.ties.add("an empty element");
    if (isObject(value)) return this.#object(own, all, value, isBest);
    if (format === "xml" && value.some((item) => Array.isArray(item) && item.length === 0))
      this.ties.add("an empty element");
    const itemsOf = (types, takes) => [
      ...variantsIn(types, "list").flatMap((list) => (takes(list) ? [list.item] : [])),
      ...variantsIn(types, "unknown"),
    ];
    const ownItems = itemsOf(own, (list) => fits(list, value));
    const allItems = itemsOf(all, (list) => mayFit(list, value, format));
    for (const item of value) this.#visit(ownItems, allItems, item, isBest);
  }

  /** `unknown` gives back plain data only, and has no ids. */
  #unknown(own, all, value) {
    const isUnknown = ({ kind }) => kind === "unknown";
    const isUntyped = own.every(isUnknown);
    if (value instanceof Date || (isObject(value) && !isPlain(value))) {
      if (isUntyped) this.isInvalid = true;
      // The variant with the `unknown` may be the better fit, or the one that XML names.
      else if ((this.format === "xml" || value instanceof Date) && own.some(isUnknown))
        this.excuses.add("a Date or an instance in unknown");
    }
    if (!isContainer(value)) return;
    const narrows = (type) =>
      !isUnknown(type) && mayFit(type, value, this.format) && (this.format === "xml" || !holds(type, value));
    if ((this.preserves || this.format === "xml") && own.some(isUnknown) && all.some(narrows))
      this.excuses.add("a declared type has the say over unknown");
    if (this.#wasUntyped.has(value) && (isUntyped || this.#wasUntyped.get(value))) this.isInvalid = true;
    this.#wasUntyped.set(value, isUntyped);
  }

  #conflict(what, isBest) {
    if (isBest) this.ties.add(what);
    else this.excuses.add(`a rival may fit better (${what})`);
  }

  #object(own, all, value, isBest) {
    const { format, view } = this;
    const owners = variantsIn(own, "object").filter((type) => fits(type, value));
    const without = (isGone) =>
      Object.fromEntries(Object.entries(value).filter(([key]) => !owners.some((owner) => isGone(slotOf(owner, key)))));
    const written = without((slot) => isUnwritten(slot, view));
    const kept = without((slot) => this.#isLost(slot));
    const takes = (type) =>
      mayFit(type, value, format) || (keysOf(written).length < keysOf(value).length && mayFit(type, written, format));
    const rivals = variantsIn(all, "object").filter((type) => !owners.includes(type) && takes(type));
    const isWrappedList = (key) => Array.isArray(value[key]) && owners.some((owner) => !memberOf(owner, key));
    if (
      format === "xml" &&
      keysOf(value).some(
        (key) =>
          isWrappedList(key) && variantsIn(all, "object").some((type) => !owners.includes(type) && memberOf(type, key)),
      )
    )
      this.excuses.add("a dictionary's list may be a rival's object");
    const mayMeetTie = (type) =>
      type.guard !== undefined &&
      !owners.includes(type) &&
      keysOf(value).some((key) => isContainer(value[key]) && memberOf(type, key));
    if (variantsIn(all, "object").some(mayMeetTie)) this.ties.add("inside a rival whose constructor has not run yet");
    const [ownUnknown, unknown] = [own, all].map((types) => variantsIn(types, "unknown"));
    if (ownUnknown.length === 0 && keysOf(kept).some((key) => typesAt(owners, key).length === 0)) this.isInvalid = true;
    this.#members(owners, rivals, value, kept);
    if (format === "xml" && wireKeysOf(written, format).length === 0) {
      if (ownUnknown.length > 0) this.excuses.add("an empty element in unknown");
      else if (variantsIn(all, "string").length > 0) this.excuses.add("an empty element may be a rival's text");
      // Rivals further up were judged by the full object, and may take the empty element as text.
      else if (wireKeysOf(value, format).length > 0) this.excuses.add("hiding leaves an empty element");
    }

    // Only an owner that declares every member is sure not to be beaten.
    const present = wireKeysOf(kept, format);
    const whole = owners.filter((owner) => wireKeysOf(written, format).every((key) => memberOf(owner, key)));
    const isSelected = (rival) =>
      present.some((key) => hasLiteral(rival, key) && !owners.some((owner) => hasLiteral(owner, key)));
    const isBeaten = (rival) =>
      isBest &&
      !isSelected(rival) &&
      owners
        .filter((owner) => !present.some((key) => hasLiteral(rival, key) && !hasLiteral(owner, key)))
        .some((owner) => [written, value].every((each) => beats(owner, rival, wireKeysOf(each, format), present)));
    const standing = rivals.filter((rival) => !excludes(rival, value) || !isBeaten(rival));
    for (const rival of standing.filter((each) => excludes(each, value)))
      this.#conflict("a class", isBest && whole.length > 0 && !isSelected(rival));

    const contenders = [...owners, ...standing];
    this.#meet(contenders, value);
    const isAlone = contenders.length + unknown.length === 1;
    for (const key of keysOf(written)) {
      this.#visit(
        [...new Set([...typesAt(owners, key), ...ownUnknown])],
        [...new Set([...typesAt(contenders, key), ...unknown])],
        value[key],
        isBest && (isAlone || whole.some((owner) => slotOf(owner, key))),
      );
    }
  }

  #meet(contenders, value) {
    const earlier = this.#metAs.get(value) ?? contenders;
    if (new Set([...earlier, ...contenders]).size > Math.min(earlier.length, contenders.length))
      this.excuses.add("a shared object is met as different variants");
    this.#metAs.set(value, contenders);
  }

  #isLost(slot) {
    return isUnwritten(slot, this.view) || isUnread(slot, this.view);
  }

  /** Notes the members that go and those that may come. */
  #members(owners, rivals, value, kept) {
    const { format, view } = this;
    const dropped = keysOf(value).filter((key) => !(key in kept));
    const leftOut = keysOf(kept).filter((key) => !wireKeysOf(kept, format).includes(key));
    const any = (keys, objects, test) => keys.some((key) => objects.some((object) => test(slotOf(object, key))));
    if (any(dropped, owners, (slot) => slot?.name && !slot.isOptional && !isUnread(slot, view)))
      this.excuses.add("a required member is hidden");
    if (any(keysOf(kept), rivals, (slot) => this.#isLost(slot))) this.excuses.add("a rival hides a member");

    if (format === "xml" && any(dropped, rivals, (slot) => isUnwritten(slot, view) && !slot.isOptional))
      this.excuses.add("the root may be named after a rival that hides a required member");
    if (
      any(
        dropped.filter((key) => isContainer(value[key])),
        [...owners, ...rivals],
        (slot) => slot && !isUnwritten(slot, view),
      )
    )
      this.ties.add("inside a member that only another variant hides");
    const lacks = (key) => (type) => memberOf(type, key)?.isOptional ?? true;
    if (leftOut.some((key) => [...owners, ...rivals].some(lacks(key))))
      this.excuses.add("a null or empty list that a variant does without");
    const holdsId = (key) => isContainer(value[key]);
    if (this.isShared && any(keysOf(value).filter(holdsId), owners, (slot) => isUnread(slot, view)))
      this.excuses.add("an id inside a member that is not read");

    const makers = isPlain(value) ? [...owners, ...rivals].filter((type) => !isClass(type)) : owners;
    const fillers = makers
      .flatMap(({ members }) => members)
      .flatMap((member) => fillersOf(member, format).map((filler) => [member.name, filler]));
    this.dropped.set(value, dropped);
    this.filled.set(value, [...(this.filled.get(value) ?? []), ...fillers]);
  }
}
