// A fault's words have two readers: the programmer, and whoever sent the input. What is meant for only one of them is
// marked within the text, so that words can still be joined and nested as any strings are.

/** Quoted input never holds this character. */
const MARK = "\0";

/** Words for the programmer alone, with what the sender reads in their place. */
export function advice(text: string, instead = ""): string {
  return MARK + text + MARK + instead + MARK;
}

/** For text that is not quoted, such as the message of a user's error. */
export function unmarked(text: string): string {
  return String(text).replaceAll(MARK, "");
}

export function forProgrammer(words: string): string {
  return without(words, 2);
}

export function forSender(words: string): string {
  return without(words, 1);
}

function without(words: string, part: number): string {
  return words
    .split(MARK)
    .filter((_, i) => i % 3 !== part)
    .join("");
}
