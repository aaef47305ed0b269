import { TUNED } from "../bytes/build.js";
import type { Output } from "../io/output.js";
import { POWERS_OF_TEN, productError } from "./decimal.js";

/** Four ASCII digits of a number below 10,000, for a big-endian store. Both halves are divided by ten at once. */
export function fourDigits(value: number): number {
  const hundreds = (value * 5243) >> 19;
  const halves = (hundreds << 16) | (value - hundreds * 100);
  const tens = (Math.imul(halves, 103) >> 10) & 0x000f000f;
  return (tens << 8) | (halves - tens * 10) | 0x30303030;
}

/** Writes the last `count` digits of a number below 10^8, with leading zeros. May store up to 3 bytes beyond. */
function writePadded(view: DataView, p: number, value: number, count: number): number {
  if (count > 4) {
    const high = (value / 10000) | 0;
    view.setInt32(p, fourDigits(high) << ((8 - count) * 8));
    view.setInt32(p + count - 4, fourDigits(value - high * 10000));
  } else {
    view.setInt32(p, fourDigits(value) << ((4 - count) * 8));
  }
  return p + count;
}

/** For 0 to 9,999. Counting the zero digits needs no branch, which numbers of mixed sizes would mislead. */
function writeUnpadded(view: DataView, p: number, value: number): number {
  const digits = fourDigits(value);
  const zeros = Math.clz32((digits ^ 0x30303030) | 1) >> 3;
  view.setInt32(p, digits << (zeros * 8));
  return p + 4 - zeros;
}

/** For 0 to 10^8 - 1. */
function writeSmall(view: DataView, p: number, value: number): number {
  if (value < 1e4) return writeUnpadded(view, p, value);
  const high = (value / 10000) | 0;
  p = writeUnpadded(view, p, high);
  view.setInt32(p, fourDigits(value - high * 10000));
  return p + 4;
}

/** Writes a finite number as `String` does. */
export function writeNumber(output: Output, p: number, value: number): number {
  if (!TUNED) return output.ascii(p, String(value));
  if (p > output.capacity) output.grow(p, 0);
  const view = output.view;
  if (value < 0) {
    view.setUint8(p++, 45);
    value = -value;
  }
  if (value < 1e8) {
    const whole = value | 0;
    const point = writeSmall(view, p, whole);
    if (whole === value) return point;
    const end = writeFraction(view, point, value, whole, point - p);
    if (end > 0) return end;
  } else if (Number.isSafeInteger(value)) {
    const low = value % 1e8;
    return writePadded(view, writeSmall(view, p, ((value - low) / 1e8) | 0), low | 0, 8);
  }
  return output.ascii(p, String(value));
}

/** Writes the point and the shortest digits that read back as `value`. Gives 0 where it cannot be sure. */
function writeFraction(view: DataView, p: number, value: number, whole: number, wholeDigits: number): number {
  view.setUint8(p++, 46);
  // Prices and coordinates: up to 15 digits that read back right are, less their zeros, the shortest form.
  const scaled = Math.floor(value * 1e8 + 0.5);
  return scaled / 1e8 === value && wholeDigits < 8 && value >= 1e-6
    ? writeTrimmed(view, p, (scaled - whole * 1e8) | 0)
    : writeLongFraction(view, p, value, whole, wholeDigits);
}

/** Writes 1 to 10^8 - 1 as eight digits, less the zeros at their end. */
function writeTrimmed(view: DataView, p: number, value: number): number {
  const high = (value / 10000) | 0;
  const low = value - high * 10000;
  let last = fourDigits(high);
  view.setInt32(p, last);
  if (low !== 0) view.setInt32((p += 4), (last = fourDigits(low)));
  last ^= 0x30303030;
  return p + 1 + (Math.clz32(last & -last) >> 3);
}

/** Scales the fraction exactly to 17 significant digits, then drops the last two or one if the value survives it. */
function writeLongFraction(view: DataView, p: number, value: number, whole: number, wholeDigits: number): number {
  if (value < 1e-5) return 0;
  let decimals = whole > 0 ? 17 - wholeDigits : 17;
  while (value * POWERS_OF_TEN[decimals]! < 1e16) decimals++;
  const scale = POWERS_OF_TEN[decimals]!;
  const fraction = value - whole;
  const product = fraction * scale;
  let high = Math.floor(product * 1e-8);
  const low = product - high * 1e8 + productError(fraction, scale, product);
  // Any decimal nearer than half the gap to the next double reads back as `value`.
  const reach = (value + value * 1.1102230246251568e-16 - value) * scale * 0.5;
  let step = 100;
  let digits = Math.floor(low * 0.01 + 0.5) * 100;
  if (Math.abs(digits - low) > reach + 1e-6) {
    step = 10;
    digits = Math.floor(low * 0.1 + 0.5) * 10;
  }
  if (Math.abs(digits - low) > reach + 1e-6) {
    step = 1;
    digits = Math.floor(low + 0.5);
  }
  const distance = Math.abs(digits - low);
  if (distance > reach - 1e-6 || distance > step * 0.499999) return 0;
  const carry = digits < 0 ? -1 : digits >= 1e8 ? 1 : 0;
  high += carry;
  if (decimals > 16) {
    const top = (high / 1e8) | 0;
    p = writePadded(view, p, top, decimals - 16);
    high -= top * 1e8;
    decimals = 16;
  }
  p = writePadded(view, p, high | 0, decimals - 8);
  digits -= carry * 1e8;
  if (digits !== 0) return writeTrimmed(view, p, digits | 0);
  while (view.getUint8(p - 1) === 48) p--;
  return p;
}
