/**
 * Work that yields each call that may go deep, and is given its result or its error. It is not on the call stack
 * meanwhile, so a union adds one small frame to each level of a value, and values can reach `maxDepth`.
 * The calls are bound functions, which have no frame of their own.
 */
export type Work<Result> = Generator<() => unknown, Result, unknown>;

export function asCall<Result>(work: Work<Result>): () => Result {
  return (drive<Result>).bind(undefined, work);
}

function drive<Result>(work: Work<Result>): Result {
  let step = work.next();
  while (!step.done) {
    let result: unknown;
    try {
      result = step.value();
    } catch (error) {
      step = work.throw(error);
      continue;
    }
    step = work.next(result);
  }
  return step.value;
}
