// Reading on after a bad value, under `errors: "all"` and `onInvalidItem`. Generated code catches a fault in the object
// or list that holds the value and calls here, so valid input runs none of this. Each format supplies the way to pass
// over the rest of the value.

import { WireError } from "../api/error.js";
import type { Position } from "../bytes/position.js";
import { Positions } from "../bytes/positions.js";
import { Fault, isFault } from "../errors/fault.js";
import { type Place, type PlaceOf, soleError } from "../errors/report.js";
import type { Input } from "./input.js";

const MAX_ISSUES = 100;
const ENDS_READING = ["syntax", "encoding", "limit", "setup"];

/** What is known of an object or a list in which something has failed. It will not be made. */
export class Failure {
  /** The members that were there, whatever became of them. */
  readonly present = new Set<number>();
  /** The format's own record of how far it has looked. */
  cursor = 0;

  constructor(
    /** What the container throws at its end. */
    readonly fault: Fault,
  ) {}
}

/** A reader's errors so far. */
export class Noted {
  readonly errors: [at: number, error: WireError][] = [];

  constructor(
    private readonly input: Input,
    readonly first: Fault,
  ) {}

  close(last: unknown, placeOf: PlaceOf): WireError {
    const errors = this.errors.map(([, error]) => error);
    if (!isFault(last) || !last.isNoted) errors.push(quietly(this.input, () => soleError(last, this.input, placeOf)));
    return combine(errors);
  }
}

/** An error that ended the reading speaks for all. Otherwise the first does. */
function combine(errors: WireError[]): WireError {
  const main = errors.find(({ code }) => ENDS_READING.includes(code)) ?? errors[0]!;
  if (errors.length === 1 || main.code === "setup") return main;
  return Object.assign(main, { issues: errors.flatMap(({ issues }) => issues).slice(0, MAX_ISSUES) });
}

export function placeIn(input: Input, fault: Fault): Place {
  return input.placeOf?.(fault) ?? input.setup.reports!.placeOf(input, fault);
}

export function positionsIn(input: Input, bytes: Uint8Array, origin?: Position): Positions {
  return ((input.landmarks ??= {}).positions ??= new Positions(bytes, origin));
}

/** Runs a second look at some input, in which a repeated member is no news. */
export function quietly<T>(input: Input, look: () => T): T {
  const { seen } = input;
  input.seen = undefined;
  try {
    return look();
  } finally {
    input.seen = seen;
  }
}

function errorOf(input: Input, fault: Fault): WireError {
  return quietly(input, () => soleError(fault, input, () => placeIn(input, fault)));
}

/** A union's trial only asks whether a variant fits, and its faults may never be the document's. */
function isOnTrial({ trials }: Input): boolean {
  return trials !== undefined && trials.depth > 0;
}

function mayGoOn(input: Input, error: unknown): error is Fault {
  return isFault(error) && !ENDS_READING.includes(error.code) && !isOnTrial(input);
}

/** Keeps a fault, if reading is to go on. Otherwise throws it. */
export function note(input: Input, error: unknown, failed: Failure | undefined, member?: number): Failure {
  if (input.settings.errors !== "all" || !mayGoOn(input, error)) throw error;
  const { errors } = (input.noted ??= new Noted(input, error)) as Noted;
  const isNew = !error.isNoted;
  if (isNew) errors.push([error.at, errorOf(input, error)]);
  error.isNoted = true;
  if (errors.length >= MAX_ISSUES || (isNew && error.isMisfit)) throw error as unknown;
  failed ??= new Failure(error);
  if (member !== undefined) failed.present.add(member);
  return failed;
}

/** Keeps the error of a value at `at` that another reader has read, and gives the fault to throw for it. */
export function noteWhole(input: Input, at: number, error: WireError): Fault {
  const fault = Object.assign(new Fault(error.code, error.message, at), { isNoted: true });
  ((input.noted ??= new Noted(input, fault)) as Noted).errors.push([at, error]);
  return fault;
}

/** For a member with no value. One that was there, and has failed, is not missing. */
export function lacks(input: Input, missing: Fault, failed: Failure | undefined, member: number): Failure {
  return failed?.present.has(member) ? failed : note(input, missing, failed);
}

/** Under `onInvalidItem`, passes over the item at `start` with `skip`, and reports it. False if it must fail. */
export function leaveOut(input: Input, error: unknown, start: number, skip: () => void): boolean {
  const invalid = invalidItem(input, error, start);
  if (!invalid) return false;
  quietly(input, skip);
  input.settings.onInvalidItem!(invalid);
  return true;
}

/** The error of an item that is to be left out, with all that was noted inside it. */
export function invalidItem(input: Input, error: unknown, start: number): WireError | undefined {
  if (!input.settings.onInvalidItem || !mayGoOn(input, error)) return undefined;
  const noted = (input.noted as Noted | undefined)?.errors ?? [];
  const inside = noted.splice(noted.findLastIndex(([at]) => at < start) + 1).map(([, each]) => each);
  if (noted.length === 0) input.noted = undefined;
  return combine(error.isNoted ? inside : [...inside, errorOf(input, error)]);
}

export function refuseOrTell(input: Input, fault: Fault): void {
  const { unknownMembers } = input.settings;
  if (typeof unknownMembers !== "function") throw fault;
  // A union reads its winner once more, outside any trial, if that has skipped a member.
  if (isOnTrial(input)) return;
  const place = placeIn(input, fault);
  input.setup.conceal?.(fault, place, input.settings);
  unknownMembers(place.path);
}
