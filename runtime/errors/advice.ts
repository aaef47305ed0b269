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

const ADVICE = /\0([^\0]*)\0([^\0]*)\0/g;

export function forProgrammer(words: string): string {
  return words.replace(ADVICE, "$1");
}

export function forSender(words: string): string {
  return words.replace(ADVICE, "$2");
}
