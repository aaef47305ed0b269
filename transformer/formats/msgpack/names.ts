/** A name as a short string on the wire. Nothing for one that must be left to the runtime. */
export function bytesOfName(name: string): Buffer | undefined {
  const text = Buffer.from(name);
  // Doubles cannot carry a run of zeros, and a lone surrogate has no UTF-8.
  if (text.length > 255 || /[\0\p{Cs}]/u.test(name)) return undefined;
  return Buffer.concat([Buffer.from(text.length < 32 ? [0xa0 + text.length] : [0xd9, text.length]), text]);
}
