// Matches the items of a list as it is to those that were read, so that as few as possible leave their places.

export interface Alignment {
  /** For each new item, the index of the old one that it equals, or -1. */
  matches: number[];
  /** For each new item, the index of the old one whose place it takes, or -1 if it needs a place of its own. */
  places: number[];
}

/** Items are equal if their signatures are, unless they have none. */
export function align(olds: (string | undefined)[], news: (string | undefined)[]): Alignment {
  const matches = match(olds, news);
  const places = news.map(() => -1);
  let [nextNew, nextOld] = [0, 0];
  for (const anchor of [...longestRise(matches), news.length]) {
    const stop = matches[anchor] ?? olds.length;
    while (nextNew < anchor && nextOld < stop) places[nextNew++] = nextOld++;
    if (anchor < news.length) places[anchor] = stop;
    [nextNew, nextOld] = [anchor + 1, stop + 1];
  }
  return { matches, places };
}

export function alignByPlace(olds: (string | undefined)[], news: (string | undefined)[]): Alignment {
  return { matches: news.map((each, i) => (each === olds[i] ? i : -1)), places: news.map((_, i) => i) };
}

export function isReordering(olds: (string | undefined)[], news: (string | undefined)[]): boolean {
  return !match(olds, news).includes(-1);
}

function match(olds: (string | undefined)[], news: (string | undefined)[]): number[] {
  const matches = news.map(() => -1);
  const isFree = olds.map((signature) => signature !== undefined);
  const join = (i: number, j: number): boolean => {
    if (!isFree[j] || matches[i] !== -1 || olds[j] !== news[i]) return false;
    matches[i] = j;
    isFree[j] = false;
    return true;
  };
  // Among equal items, those that have stayed where they were come first.
  if (olds.length === news.length) news.forEach((_, i) => join(i, i));
  for (let i = 0; join(i, i); i++);
  for (let i = 1; join(news.length - i, olds.length - i); i++);
  const waiting = new Map<string | undefined, number[]>();
  for (let j = olds.length - 1; j >= 0; j--) if (isFree[j] && !waiting.get(olds[j])?.push(j)) waiting.set(olds[j], [j]);
  news.forEach((signature, i) => matches[i] === -1 && join(i, waiting.get(signature)?.pop() ?? -1));
  return matches;
}

/** The indices of a longest rising run among the numbers from 0 up. */
function longestRise(numbers: number[]): number[] {
  // For each length, where the run of that length with the lowest end ends.
  const ends: number[] = [];
  const previous: (number | undefined)[] = [];
  numbers.forEach((number, i) => {
    if (number < 0) return;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (numbers[ends[middle]!]! < number) low = middle + 1;
      else high = middle;
    }
    previous[i] = ends[low - 1];
    ends[low] = i;
  });
  const run: number[] = [];
  for (let i = ends.at(-1); i !== undefined; i = previous[i]) run.push(i);
  return run.reverse();
}
