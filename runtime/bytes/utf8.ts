export const utf8Encoder: InstanceType<typeof TextEncoder> = /* @__PURE__ */ new TextEncoder();

export const utf8Decoder: InstanceType<typeof TextDecoder> = /* @__PURE__ */ new TextDecoder("utf-8", {
  ignoreBOM: true,
});

export function utf8Length(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

export function isHighSurrogate(unit: number): boolean {
  return unit >> 10 === 0x36;
}

/** Writes a character above U+007F, for which there is room. */
export function writeCodePoint(view: DataView, p: number, code: number): number {
  const last = 0x80 | (code & 0x3f);
  if (code < 0x800) {
    view.setUint16(p, 0xc000 | ((code << 2) & 0x1f00) | last);
    return p + 2;
  }
  const tail = 0x8000 | ((code << 2) & 0x3f00) | last;
  if (code < 0x10000) {
    view.setInt32(p, (0xe00000 | ((code << 4) & 0xf0000) | tail) << 8);
    return p + 3;
  }
  view.setInt32(p, 0xf0800000 | ((code << 6) & 0x7000000) | ((code << 4) & 0x3f0000) | tail);
  return p + 4;
}
