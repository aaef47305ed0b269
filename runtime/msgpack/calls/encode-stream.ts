import type { Items } from "../../api/codec.js";
import type { MsgpackSettings } from "../../api/settings.js";
import { tooLarge } from "../../errors/fault.js";
import { toWireError } from "../../errors/report.js";
import { settingsOf } from "../../settings/setup.js";
import { pushItems } from "../../streams/push-items.js";
import { MsgpackWriter, type Write } from "../write/writer.js";
import { type MsgpackSetup, placeInOutput, writeRoot } from "./documents.js";

export function encodeStream<T>(
  setup: MsgpackSetup,
  write: Write<T>,
  items: Items<T>,
  settings?: MsgpackSettings,
): ReadableStream<Uint8Array> {
  const w = new MsgpackWriter();
  w.configure(setup, settingsOf(setup, settings));
  let count = 0;
  const writer = {
    size: 0,
    add(item: T): void {
      const start = (w.origin = writer.size);
      try {
        const end = writeRoot(w, start, write as Write, item);
        if (end - start > w.maxBytes) throw tooLarge(w.maxBytes, start);
        writer.size = end;
      } catch (error) {
        throw toWireError(error, w, (fault) => placeInOutput(w, fault, start, [count]));
      }
      count++;
    },
    take(): Uint8Array {
      const chunk = w.bytes.slice(0, writer.size);
      writer.size = 0;
      w.release();
      return chunk;
    },
  };
  return pushItems(items, writer);
}
