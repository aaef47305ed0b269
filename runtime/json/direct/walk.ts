// Whether a value is plain data that its type would write just as it stands: every member, and in the same order.
//
// Each function takes a value's least size from `room`, as `roomAfter` does for `unknown`. A result below zero is no
// verdict on the value, but leaves it to the usual writer.

import type { Entries } from "../../values/objects.js";
import { listsAllMembers } from "../../values/proxies.js";
import { hasToJson, roomAfter } from "../write/built-in.js";
import { choose } from "./choose.js";
import { ANY_BOOLEAN, ANY_DATA, ANY_NUMBER, ANY_STRING, type Members, type Mould, NULL } from "./mould.js";

export function roomAfterTyped(mould: Mould, value: unknown, levels: number, room: number): number {
  const { kinds, choices } = mould;
  if (typeof value === "string") {
    if ((kinds & ANY_STRING) !== 0) return room - `${value}`.length;
  } else if (typeof value === "object") {
    if (value === null) return (kinds & NULL) !== 0 ? room : -1;
    return (kinds & ANY_DATA) !== 0 ? roomAfter(value, levels, room) : roomAfterContainer(mould, value, levels, room);
  } else if (typeof value === "number") {
    if ((kinds & ANY_NUMBER) !== 0) return value - value === 0 ? room : -1;
  } else if (typeof value === "boolean" && (kinds & ANY_BOOLEAN) !== 0) {
    return room;
  }
  return choices !== undefined && (choices.values[0] === value || choices.has(value)) ? room : -1;
}

function roomAfterContainer(mould: Mould, value: object, levels: number, room: number): number {
  if (levels <= 0 || hasToJson(value)) return -1;
  if (mould.unopened !== undefined) mould.open();
  if (Array.isArray(value)) return roomAfterItems(mould, value, levels - 1, room);
  if (Object.getPrototypeOf(value) !== Object.prototype) return -1;
  const members = mould.fork === undefined ? mould.members : choose(mould.fork, value as Entries);
  return members === undefined ? -1 : roomAfterMembers(members, value as Entries, levels - 1, room);
}

function roomAfterItems({ items, rest }: Mould, list: unknown[], levels: number, room: number): number {
  if (items === undefined || list.length < items.length) return -1;
  for (let i = 0; i < list.length && room >= 0; i++) {
    const mould = i < items.length ? items[i] : rest;
    room = mould === undefined ? -1 : roomAfterTyped(mould, list[i], levels, room - 1);
  }
  return room;
}

/** `for…in` would be as fast at first, but V8 slows it for good once it has met an object with an integer key. */
function roomAfterMembers(members: Members, value: Entries, levels: number, room: number): number {
  const { names, moulds, nextNeeded } = members;
  const keys = Object.getOwnPropertyNames(value);
  const values = Object.values(value);
  // The usual writer sees a member that is not enumerable, and the built-in does not.
  if (keys.length !== values.length) return -1;
  let next = 0;
  let present = 0;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i]!;
    const item = values[i];
    let index = next;
    while (index < names.length && names[index] !== key) index++;
    if (index > nextNeeded[next]!) return -1;
    if (index < names.length) {
      if (item !== undefined) present++;
      if (item !== undefined || index === nextNeeded[next]) room = roomAfterTyped(moulds[index]!, item, levels, room);
      next = index + 1;
    } else {
      const mould = present < names.length && members.declared.has(key) ? undefined : members.forOtherKey(key);
      room = mould === undefined ? -1 : roomAfterTyped(mould, item, levels, room);
      next = index;
    }
    if ((room -= key.length) < 0) return -1;
  }
  if (nextNeeded[next]! < names.length) return -1;
  const isAll = present === names.length || listsAllMembers(value) || countPresent(names, value) === present;
  return isAll ? room - 1 : -1;
}

function countPresent(names: string[], value: Entries): number {
  let count = 0;
  for (let i = 0; i < names.length; i++) if (value[names[i]!] !== undefined) count++;
  return count;
}
