// The twin of peer/Packed.cs, for MessagePack.

import type { NumberText } from "wireform";
import { anniversary, KEY, make } from "../cases/case.js";

export enum State {
  New = 0,
  Sent = 200,
}

/** @msgpack as=tuple */
export class Scan {
  place = "";
  at = new Date(0);
  /** The twin has no key 2. */
  unused = null;
  count = 0;
  next: Scan | null = null;
}

/** @serial naming=PascalCase */
export class Parcel {
  id = -(2n ** 63n);
  serial = 2n ** 64n - 1n;
  floor = -200;
  label = "Réx 犬 🐕";
  note: string | null = null;
  weight = 0.1;
  whole = 3;
  ratio = 0.25;
  price = "19.90" as NumberText;
  isFragile = true;
  key = KEY;
  sentAt = anniversary();
  foundedAt = new Date("0001-01-01");
  seal = Uint8Array.of(0, 255);
  state = State.Sent;
  shelf: number | null = null;
  stops = new Map([
    [-1, "a"],
    [70000, "b"],
  ]);
  checks = new Map([[true, [1.5, Infinity]]]);
  scans = [scan];
}

export const scan = make(new Scan(), {
  place: "Dock",
  at: new Date(5000),
  count: 2 ** 40,
  next: make(new Scan(), { at: new Date(1), count: -1 }),
});
