let sample: Error | undefined;

/** Engines have no class or code for an overflow of the call stack, so one is provoked, once, to compare with. */
export function isStackOverflow(error: unknown): boolean {
  const { name, message } = Object(error) as Partial<Error>;
  // Firefox throws an InternalError, and the others a RangeError.
  if (name !== "RangeError" && name !== "InternalError") return false;
  // The addition keeps this from being a tail call, which Safari would run for ever.
  const recurse = (): number => recurse() + 1;
  try {
    if (!sample) recurse();
  } catch (overflow) {
    sample = overflow as Error;
  }
  return name === sample!.name && message === sample!.message;
}
