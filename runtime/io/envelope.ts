// The `envelope` setting: named containers around the value, for documents and streams of any format.

import { WireError } from "../api/error.js";
import type { Settings } from "../api/settings.js";
import { advice } from "../errors/advice.js";
import { Fault } from "../errors/fault.js";
import { type Input, refuse } from "./input.js";

/** Decides, child by child, which one of a container's children leads to the value. */
export class EnvelopeLevel {
  private readonly passed: string[] = [];
  private isFound = false;

  constructor(
    private readonly input: Input,
    /** The name to look for, or `"*"` for a sole child of any name. */
    private readonly name: string,
    /** That child, as a message names it. */
    private readonly label: string,
  ) {}

  /** Whether to go into the child at `at`, which a message would call `found`. */
  takes(isWanted: boolean, found: string, at: number): boolean {
    if (isWanted) {
      if (!this.isFound) return (this.isFound = true);
      throw this.name === "*"
        ? new Fault("unknown", `"*" in the envelope stands for a sole member, but there is a second`, at)
        : new Fault("duplicate", `the envelope holds ${found} a second time`, at);
    }
    if (this.input.watchesUnknown)
      refuse(
        this.input,
        new Fault("unknown", `the envelope has no member ${found}` + advice(', and unknownMembers is "reject"'), at),
      );
    if (this.passed.length < 5) this.passed.push(found);
    return false;
  }

  close(at: number): void {
    if (this.isFound) return;
    const problem = `expected ${this.label}, found ${this.passed.join(", ") || "none"}`;
    throw new Fault("missing", problem, at, this.name === "*" ? undefined : this.name);
  }
}

/** The envelope's names, checked for writing. */
export function envelopeToWrite({ envelope = [] }: Settings): readonly string[] {
  if (!envelope.includes("*")) return envelope;
  throw new WireError("setup", 'An envelope with "*" can only be read: give the name to write');
}
