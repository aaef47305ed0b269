// The grammar of an element's declaration. Nothing is validated against it.

import type { Cursor } from "./cursor.js";

export function passContentModel(cursor: Cursor): void {
  if (cursor.expect("EMPTY", "ANY", "(") !== "(") return;
  cursor.space();
  if (cursor.take("#PCDATA")) passMixed(cursor);
  else passGroups(cursor);
}

function passMixed(cursor: Cursor): void {
  let hasNames = false;
  for (cursor.space(); cursor.take("|"); cursor.space()) {
    cursor.space();
    cursor.name("qualified");
    hasNames = true;
  }
  if (hasNames) cursor.expect(")*");
  else cursor.expect(")*", ")");
}

function passGroups(cursor: Cursor): void {
  // What each open group's parts are separated by, once that is known.
  const separators: (string | undefined)[] = [undefined];
  for (;;) {
    for (cursor.space(); cursor.take("("); cursor.space()) separators.push(undefined);
    cursor.name("qualified");
    for (;;) {
      cursor.take("?", "*", "+");
      if (separators.length === 0) return;
      cursor.space();
      const known = separators.pop();
      const next = known ? cursor.expect(known, ")") : cursor.expect("|", ",", ")");
      if (next === ")") continue;
      separators.push(next);
      break;
    }
  }
}
