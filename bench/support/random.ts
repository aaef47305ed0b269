let state = 1;

/** Seeded, so every run measures the same data. */
export function below(limit: number): number {
  state = (state * 48271) % 2147483647;
  return Math.floor((state / 2147483647) * limit);
}

/** For data that must not depend on what was made before it. */
export function reseed(): void {
  state = 1;
}

export function pick<T>(items: readonly T[]): T {
  return items[below(items.length)];
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function shuffled<T>(items: T[]): T[] {
  return items
    .map((item) => ({ item, key: below(1e9) }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

const WORDS =
  "amber birch cedar delta ember fjord grove harbour island juniper kestrel lantern meadow north orchard".split(" ");

export function words(count: number): string {
  return times(count, () => pick(WORDS)).join(" ");
}
