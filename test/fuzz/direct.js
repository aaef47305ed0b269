/** Runs `write`, and tells whether JSON.stringify was given `value` itself. `codec` must be able to write `{}`. */
export function watchDirect(codec, value, write) {
  // Ends the pause that follows values which could not be given to it.
  for (let i = 0; i <= 32; i++) codec.stringify({});
  const { stringify } = JSON;
  let wasGiven = false;
  JSON.stringify = (data, ...rest) => ((wasGiven ||= data === value), stringify(data, ...rest));
  try {
    return [write(), wasGiven];
  } finally {
    JSON.stringify = stringify;
  }
}
