// The strings and numbers of a value that must not pass, because they stand only under hidden or readOnly members.

import { fits } from "./fit.js";
import {
  firstVisits,
  isClass,
  isContainer,
  isPlain,
  isUnread,
  isUnwritten,
  keysOf,
  slotOf,
  typesAt,
  variantsIn,
} from "./model.js";

const isMarker = (value) => /^s?\d{6,}$/.test(String(value));

export function markersIn(value, seen = new Set()) {
  if (!isContainer(value)) return isMarker(value) ? [String(value)] : [];
  if (seen.has(value)) return [];
  seen.add(value);
  return Object.values(value).flatMap((each) => markersIn(each, seen));
}

const itemTypes = (types, list, isData) =>
  variantsIn(types, "list").flatMap((type) => (fits(type, list, isData) ? [type.item] : []));

export function unwrittenMarkers(type, root, view) {
  const isFirst = firstVisits();
  const shown = new Set();
  function visit(types, value) {
    if (!isContainer(value)) return shown.add(String(value));
    if (!isFirst(value, types)) return;
    if (Array.isArray(value)) return value.forEach((item) => visit(itemTypes(types, value), item));
    const fitting = variantsIn(types, "object").filter((each) => fits(each, value, isPlain(value) && isClass(each)));
    for (const key of keysOf(value))
      if (!fitting.some((each) => isUnwritten(slotOf(each, key), view))) visit(typesAt(fitting, key), value[key]);
  }
  visit([type], root);
  return markersIn(root).filter((marker) => !shown.has(marker));
}

/** Follows a tree and the result of reading it. A class that wins takes members by its own tags alone. */
export function readOnlyMarkers(types, input, result, view) {
  if (!isContainer(input) || !isContainer(result) || Array.isArray(input) !== Array.isArray(result)) return [];
  if (Array.isArray(input))
    return input.flatMap((item, i) => readOnlyMarkers(itemTypes(types, input, true), item, result[i], view));
  const fitting = variantsIn(types, "object").filter((type) =>
    isPlain(result) ? fits(type, input, true) : type.name === result.constructor.name,
  );
  const readers = (key) =>
    fitting.filter((type) => isClass(type) !== isPlain(result) && !isUnread(slotOf(type, key), view));
  return keysOf(input).flatMap((key) =>
    fitting.some((type) => slotOf(type, key)?.tag === "readOnly")
      ? markersIn(input[key])
      : readOnlyMarkers(typesAt(readers(key), key), input[key], result[key], view),
  );
}
