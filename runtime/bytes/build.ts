/**
 * False in the compact build, which hosts other than Node get. Code under this flag only saves time: with or without
 * it, every result is the same.
 */
export const TUNED: boolean = true;
