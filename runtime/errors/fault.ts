import type { WireErrorCode } from "../api/error.js";
import { advice, unmarked } from "./advice.js";
import { isStackOverflow } from "./stack-overflow.js";

const BRAND: unique symbol = /* @__PURE__ */ Symbol.for("wireform.fault");

/** The offset of a fault that no one value has caused. */
export const NOWHERE = NaN;

/** A function is called only if the words are needed. */
export type Words = string | (() => string);

export function spell(words: Words): string {
  return typeof words === "string" ? words : words();
}

/**
 * What readers and writers throw inside a call. It has no stack and no path, so a union can try a variant cheaply;
 * the call turns the one that escapes into a WireError.
 */
export class Fault {
  declare cause?: unknown;
  /** Set if the value is not wrong, but fits several variants. */
  declare isTie?: boolean;
  /** Set if it shows that its whole object has another form, from which any further issue there would follow. */
  declare isMisfit?: boolean;
  /** Set once it is among a reader's `noted` errors. Thrown again, it says only that a container has failed. */
  declare isNoted?: boolean;

  constructor(
    public code: WireErrorCode,
    private words: Words,
    /** A byte offset into the input or the output. */
    public at: number,
    /** A last step of the path, for a member that is not there to point at. */
    public member?: string,
    /** The problem with nothing of the value in it, for where that may be a secret. */
    readonly unquoted?: Words,
  ) {}

  get problem(): string {
    return (this.words = spell(this.words));
  }

  set problem(words: string) {
    this.words = words;
  }

  get [BRAND](): true {
    return true;
  }
}

/** Unlike `instanceof`, this holds for a fault from another copy of the package, as a codec in `variants` may throw. */
export function isFault(error: unknown): error is Fault {
  return BRAND in Object(error);
}

/** Wraps what a constructor, accessor, hook or converter threw. Faults pass through. */
export function threw(error: unknown, at: number): Fault {
  if (isFault(error)) return error;
  const fault = isStackOverflow(error)
    ? new Fault("limit", "nested too deeply for the call stack", at)
    : new Fault(
        "converter",
        advice("user code threw: ") + unmarked(error instanceof Error ? error.message : show(error)),
        at,
      );
  fault.cause = error;
  return fault;
}

export function shorten(text: string, length = 40): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Names a value for a message, without running any of its code. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shorten(value));
  if (Object(value) !== value) return shorten(String(value)) + (typeof value === "bigint" ? "n" : "");
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Array" ? "a list" : tag === "Object" ? "an object" : `a ${tag}`;
}

export function wrongValue(expected: Words, value: unknown, at: number, code: WireErrorCode = "type"): Fault {
  const unquoted = (): string => `expected ${spell(expected)}`;
  return new Fault(code, () => `${unquoted()}, found ${show(value)}`, at, undefined, unquoted);
}

export function unknownMember(type: string, name: string, at: number, step?: string): Fault {
  return new Fault(
    "unknown",
    `${type} has no member ${show(name)}${advice(', and unknownMembers is "reject"')}`,
    at,
    step,
  );
}

export function misfit(fault: Fault): Fault {
  return Object.assign(fault, { isMisfit: true });
}

export function tooDeep(maxDepth: number, at: number): Fault {
  return new Fault("limit", `nested deeper than ${advice("maxDepth", "the limit")} (${maxDepth})`, at);
}

export function tooLarge(maxBytes: number, at: number): Fault {
  return new Fault("limit", `larger than ${advice("maxBytes", "the limit")} (${maxBytes})`, at);
}
