import { positionAt } from "../../bytes/position.js";
import { utf8Length } from "../../bytes/utf8.js";
import { Fault } from "../../errors/fault.js";
import {
  APOSTROPHE,
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  commentEnd,
  isDigit,
  isSpace,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  stringEnd,
} from "../syntax/characters.js";
import type { JsonReader } from "./reader.js";

export function isBareKeyByte(byte: number): boolean {
  return byte >= 0x80 || isDigit(byte) || ((byte | 32) - 97) >>> 0 < 26 || byte === 95 || byte === 36;
}

/**
 * Under `relaxed`, rewrites the input as strict JSON, so that the readers need know nothing of it.
 * Whatever is wrong in other ways is left for them to find.
 */
export function relax(r: JsonReader): void {
  if (!r.settings.relaxed) return;
  const { end } = r.restoreSurrogates();
  const source = r.bytes.slice(0, end + 1);
  const added: number[] = [];
  const inObject: boolean[] = [];
  let out = 0;
  let last = 0;
  let trailingComma = -1;
  const emit = (byte: number, isAdded = false): void => {
    if (out >= r.capacity) r.resize(out * 2, out);
    if (isAdded) added.push(out);
    r.bytes[out++] = byte;
  };
  const finish = (): void => {
    r.setEnd(out);
    r.original = {
      bytes: source,
      added,
      positionOf: (at) => positionAt(source, at - added.filter((each) => each < at).length),
    };
  };

  for (let p = 0; p < end;) {
    const byte = source[p]!;
    const afterComment = commentEnd(source, p, end);
    if (afterComment > p) {
      const start = out;
      while (p < Math.min(afterComment, end)) emit(source[p++]!);
      finish();
      if (afterComment > end) throw new Fault("syntax", "this comment is never closed", start);
      for (let i = start; i < out;) i += r.bytes[i]! < 0x80 ? 1 : utf8Length(r.codePoint(i));
      r.bytes.fill(SPACE, start, out);
      continue;
    }
    if (isSpace(byte)) {
      emit(source[p++]!);
      continue;
    }
    if (byte === QUOTE || byte === APOSTROPHE) {
      const close = stringEnd(source, p, end) - 1;
      emit(QUOTE);
      for (p++; p < Math.min(close, end); p++) {
        const isEscape = source[p] === BACKSLASH && p + 1 < end;
        if (source[p] === QUOTE) emit(BACKSLASH, true);
        else if (isEscape) emit(source[p++]!);
        if (isEscape && source[p] === APOSTROPHE)
          [..."u0027"].forEach((letter, i) => emit(letter.charCodeAt(0), i > 0));
        else emit(source[p]!);
      }
      if (p++ < end) emit(QUOTE);
    } else if (isBareKeyByte(byte) && inObject.at(-1) && (last === OPEN_BRACE || last === COMMA)) {
      emit(QUOTE, true);
      while (isBareKeyByte(source[p]!)) emit(source[p++]!);
      emit(QUOTE, true);
    } else {
      if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
        // The readers refuse the depth, so there is no need to go on.
        if (inObject.push(byte === OPEN_BRACE) > r.maxDepth + 1) break;
      } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
        inObject.pop();
        if (last === COMMA && trailingComma >= 0) r.bytes[trailingComma] = SPACE;
      } else if (byte === COMMA) {
        trailingComma = last === COMMA || last === COLON || last === OPEN_BRACE || last === OPEN_BRACKET ? -1 : out;
      }
      emit(source[p++]!);
    }
    last = byte;
  }
  finish();
}
