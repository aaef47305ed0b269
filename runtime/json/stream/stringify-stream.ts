import type { Items } from "../../api/codec.js";
import type { JsonSettings } from "../../api/settings.js";
import { tooLarge } from "../../errors/fault.js";
import { toWireError } from "../../errors/report.js";
import { writeText } from "../../io/output.js";
import { placeAfter } from "../../keyed/path.js";
import { settingsOf } from "../../settings/setup.js";
import { type ItemWriter, pushItems } from "../../streams/push-items.js";
import { stringify } from "../calls/stringify.js";
import { stepsTo } from "../syntax/path.js";
import { writeDocument } from "../write/document.js";
import type { Write, WriteSetup } from "../write/setup.js";
import { JsonWriter } from "../write/writer.js";

/** Stands for an item while the text around the items is laid out. No JSON holds it. */
const PLACEHOLDER = "\x04";

export function stringifyStream<T>(
  setup: WriteSetup,
  write: Write<T>,
  items: Items<T>,
  given?: JsonSettings,
): ReadableStream<Uint8Array> {
  const settings = settingsOf(setup, given);
  return pushItems(items, new JsonItemWriter(setup, settings, write));
}

class JsonItemWriter<T> implements ItemWriter<T> {
  size = 0;
  private count = 0;
  private readonly w = new JsonWriter();
  private readonly isLines: boolean;
  private readonly envelope: readonly string[];
  /** The text before the first item, between items and after the last, and the whole text if there is no item. */
  private readonly frame: [string, string, string, string];

  constructor(
    setup: WriteSetup,
    settings: JsonSettings,
    private readonly write: Write<T>,
  ) {
    this.isLines = settings.framing === "lines";
    this.envelope = this.isLines ? [] : (settings.envelope ?? []);
    this.w.configure(setup, this.isLines ? { ...settings, indent: 0 } : settings);
    // The list's own length is not known, so it is never put on one line for being short.
    const around = (list: string): string =>
      stringify(setup, (w, p) => w.ascii(p, list), undefined, {
        ...settings,
        width: 0,
        inlineArrays: false,
        maxBytes: Infinity,
      });
    const frame = this.isLines
      ? ["", "", "", ""]
      : [...around(`[${PLACEHOLDER},${PLACEHOLDER}]`).split(PLACEHOLDER), around("[]")];
    this.frame = frame as [string, string, string, string];
  }

  add(item: T): void {
    const { w, isLines, envelope } = this;
    const separator = this.frame[this.count === 0 ? 0 : 1];
    w.origin = this.size;
    const start = (w.origin = this.count === 0 ? writeText(w, this.size, separator) : w.ascii(this.size, separator));
    try {
      const end = writeDocument(w, start, item, isLines ? 1 : envelope.length + 2, this.write, isLines);
      if (end - start > w.maxBytes) throw tooLarge(w.maxBytes, start);
      this.size = isLines ? w.ascii(end, w.settings.newline ?? "\n") : end;
    } catch (error) {
      throw toWireError(error, w, (fault) =>
        placeAfter([...envelope, this.count, ...stepsTo(w.bytes, start, fault.at)], fault),
      );
    }
    this.count++;
  }

  finish(): void {
    this.size = writeText(this.w, (this.w.origin = this.size), this.frame[this.count === 0 ? 3 : 2]);
  }

  take(): Uint8Array {
    const chunk = this.w.bytes.slice(0, this.size);
    this.size = 0;
    this.w.release();
    return chunk;
  }
}
