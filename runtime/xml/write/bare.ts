// The content of an element whose tags generated code writes itself. Each function gives its end, or 0 for a value that
// is wrong or needs more care: the writer then opens the element in the usual way, so that a fault has its path.

import { writeIsoDate, YEAR_10000 } from "../../scalars/date.js";
import { writeNumber } from "../../scalars/write-number.js";
import type { Choices } from "../../values/choices.js";
import { CLASSES, IN_TEXT } from "../syntax/characters.js";
import type { XmlWriter } from "./writer.js";

export function bareText(w: XmlWriter, p: number, value: unknown): number {
  if (typeof value !== "string") return 0;
  const length = value.length;
  if (p + length > w.capacity) w.grow(p, length);
  const view = w.view;
  for (let i = 0; i < length; i++) {
    const code = String.prototype.charCodeAt.call(value, i);
    if (code > 127 || (CLASSES[code]! & IN_TEXT) === 0) return 0;
    view.setUint8(p + i, code);
  }
  // No text is an empty element.
  return length > 0 ? p + length : 0;
}

export function bareChoice(w: XmlWriter, p: number, value: unknown, choices: Choices): number {
  return choices.has(value) ? bareText(w, p, choices.wires[choices.indexOf(value, p)]) : 0;
}

export function bareNumber(w: XmlWriter, p: number, value: unknown): number {
  return typeof value === "number" && value - value === 0 ? writeNumber(w, p, value) : 0;
}

export function bareBoolean(w: XmlWriter, p: number, value: unknown): number {
  return typeof value === "boolean" ? w.ascii(p, value ? "true" : "false") : 0;
}

export function bareDate(w: XmlWriter, p: number, value: unknown): number {
  const time = value instanceof Date && w.settings.dateFormat === undefined ? value.getTime() : NaN;
  return time >= 0 && time < YEAR_10000 ? writeIsoDate(w, p, time) : 0;
}
