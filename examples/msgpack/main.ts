// Appends records to a log as MessagePack, and reads them back with a later version of their class.

import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { json, msgpack } from "wireform";

class ReadingV1 {
  constructor(
    readonly sensor: string,
    readonly takenAt: Date,
    readonly samples: Uint8Array,
  ) {}
}

class Reading {
  constructor(
    /** @serial alias=sensor */
    readonly place: string,
    readonly takenAt: Date,
    readonly samples: Uint8Array,
    readonly isCalibrated = false,
  ) {}
}

const folder = mkdtempSync(join(tmpdir(), "readings-"));
const log = join(folder, "log.msgpack");

const earlier = ["roof", "cellar"].map((sensor) => new ReadingV1(sensor, new Date("2026-03-01"), Uint8Array.of(4, 5)));
await pipeline(msgpack.encodeStream(earlier), createWriteStream(log));
console.log(`${statSync(log).size} bytes as MessagePack, ${json.encode(earlier).length} as JSON`);

const later = [new Reading("yard", new Date("2026-03-02"), Uint8Array.of(6), true)];
await pipeline(msgpack.encodeStream(later), createWriteStream(log, { flags: "a" }));

for await (const reading of msgpack.parseStream<Reading>(createReadStream(log))) console.log(reading);
rmSync(folder, { recursive: true });
