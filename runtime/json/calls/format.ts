import type { WireInput } from "../../api/codec.js";
import type { JsonSettings } from "../../api/settings.js";
import { tooLarge } from "../../errors/fault.js";
import { toWireError } from "../../errors/report.js";
import { textKey } from "../../io/alike.js";
import { decode } from "../../io/decode.js";
import { writeText } from "../../io/output.js";
import { Seen } from "../../members/duplicates.js";
import { resolve } from "../../settings/resolve.js";
import { settingsOf, type Setup } from "../../settings/setup.js";
import { VERSION } from "../../settings/version.js";
import { respellStrings } from "../layout/escape.js";
import { arrange } from "../layout/arrange.js";
import type { WriteSetup } from "../write/setup.js";
import { layout } from "../layout/layout.js";
import { placeInInput, readDocument, readers } from "../read/document.js";
import { skipValue } from "../read/forms.js";
import { relax } from "../read/relax.js";
import type { ReadSetup } from "../read/setup.js";
import { placeInOutput, writers } from "../write/document.js";
import type { JsonWriter } from "../write/writer.js";

export function format(input: WireInput, settings?: JsonSettings): string {
  return formatWith({ version: VERSION }, input, settings);
}

/** `format` under the plugin's defaults. */
export function formatWith(given: Setup<JsonSettings>, input: WireInput, options?: JsonSettings): string {
  const setup: ReadSetup & WriteSetup = { arrange, decode, relax, Seen, textKey };
  const settings = settingsOf({ ...given, resolve, references: options?.references ?? "error" }, options);
  const w = writers.take(setup, settings);
  try {
    let end = copyChecked(w, input);
    if (settings.escape) end = respellStrings(w, end);
    end = layout(w, 0, end, 0);
    if (end > w.maxBytes) throw tooLarge(w.maxBytes, 0);
    return w.utf8(0, end);
  } catch (error) {
    throw toWireError(error, w, (fault) => placeInOutput(w, fault));
  } finally {
    writers.giveBack(w);
  }
}

/** Checks the input, and puts it in the writer as UTF-8 with its comments. */
function copyChecked(w: JsonWriter, input: WireInput): number {
  const r = readers.take(w.setup, w.settings);
  try {
    r.load(input);
    const end = r.end;
    readDocument(r, skipValue);
    // A lone surrogate has no UTF-8, so it is spelled as an escape.
    if (r.surrogates) {
      const text = (input as string)
        .replace(/^\ufeff/, "")
        .replace(/[\ud800-\udfff]/gu, (unit) => JSON.stringify(unit).slice(1, -1));
      return writeText(w, 0, text);
    }
    if (end > w.capacity) w.grow(0, end);
    w.bytes.set((r.original?.bytes ?? r.bytes).subarray(0, end));
    return end;
  } catch (error) {
    throw toWireError(error, r, (fault) => placeInInput(r, fault));
  } finally {
    readers.giveBack(r);
  }
}
