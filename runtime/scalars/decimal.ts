/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN: Float64Array = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, n) =>
  Number(`1e${n}`),
);

/** What `a * b` loses in rounding to `product`, exactly (Dekker). */
export function productError(a: number, b: number, product: number): number {
  const splitA = a * 134217729;
  const splitB = b * 134217729;
  const aHigh = splitA - (splitA - a);
  const bHigh = splitB - (splitB - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to the decimal whose digits are `head` and then `tail`, with `places` of them after the point.
 * NaN if it has too many digits, or is too near the midpoint of two doubles to tell.
 */
export function nearestDouble(head: number, tail: number, tailLength: number, places: number): number {
  const divisor = POWERS_OF_TEN[places]!;
  const high = head * POWERS_OF_TEN[tailLength]!;
  const sum = high + tail;
  const quotient = sum / divisor;
  if (sum < 2 ** 53) return quotient;
  // Each factor of ten holds a two, which costs no precision. So below this bound, `high` is exact.
  if (high >= 2 ** 53 * (1 << tailLength)) return NaN;
  const back = quotient * divisor;
  const remainder = sum - back - productError(quotient, divisor, back) + (tail - (sum - high));
  // The reciprocal need not wait for the remainder, as a division would.
  const correction = remainder * (1 / divisor);
  const result = quotient + correction * 1.000000000001;
  return result === quotient + correction * 0.999999999999 ? result : NaN;
}

/** Whether the finite `value`, read from the integer `text`, is written back as that integer. */
export function keepsInteger(text: string, value: number): boolean {
  const significant = (digits: string): string => digits.replace(/e.*|\D/g, "").replace(/^0+/, "");
  const given = significant(text);
  return given === significant(value.toExponential()).padEnd(given.length, "0");
}
