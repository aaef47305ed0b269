// V8 watches each array and object literal. Once its results have outlived a collection, as they do while a large
// document is read, it puts all later ones in the old generation, which can double a reader's time. These ways of
// making the same values are not watched.

export function list<T>(...items: T[]): T[] {
  return items;
}

/** Makes `new Maker(…)` give a plain object. */
export function plain<T extends { prototype: unknown }>(Maker: T): T {
  Maker.prototype = Object.prototype;
  return Maker;
}

/** The last `count` of four items, at their exact size: the first push to an array would make room for 17. */
export function lastOf<T>(count: number, a: T, b: T, c: T, d: T): T[] {
  return count < 2
    ? count === 0
      ? list()
      : list(d)
    : count === 2
      ? list(c, d)
      : count === 3
        ? list(b, c, d)
        : list(a, b, c, d);
}
