export type WireErrorCode =
  | "syntax"
  | "encoding"
  | "type"
  | "missing"
  | "unknown"
  | "duplicate"
  | "range"
  | "variant"
  | "cycle"
  | "reference"
  | "limit"
  | "converter"
  | "setup";

export interface WireErrorDetails {
  path?: string;
  line?: number;
  column?: number;
  offset?: number;
  cause?: unknown;
  /** The path as a list. */
  keys?: readonly (string | number)[];
  /** The problem in words for the sender, if those differ. */
  issue?: string;
}

/** One thing that is wrong, in words for whoever sent the input. */
export interface WireIssue {
  readonly code: WireErrorCode;
  /** It has no path, and no advice for the programmer. */
  readonly message: string;
  readonly path: string;
  /** The path as a list of names and indices. */
  readonly keys: readonly (string | number)[];
  readonly line?: number;
  readonly column?: number;
  readonly offset?: number;
}

const BRAND: unique symbol = /* @__PURE__ */ Symbol.for("wireform.error");

const MAX_MESSAGE = 400;

function withoutMiddle(text: string, length: number = MAX_MESSAGE): string {
  const kept = (length - 1) >> 1;
  return text.length > length ? `${text.slice(0, kept)}…${text.slice(-kept)}` : text;
}

/** The one error that Wireform throws. */
export class WireError extends Error {
  declare readonly code: WireErrorCode;
  /** In wire names: `$.lines[2].sku` or `/Order/lines/Line[3]/sku`. Empty when no value is at fault. */
  declare readonly path: string;
  /** Counted from 1. Set for text input only. */
  declare readonly line?: number;
  /** Counted from 1, in UTF-16 code units. Set for text input only. */
  declare readonly column?: number;
  /** In bytes, counted from 0. Set for binary input only. */
  declare readonly offset?: number;
  /** One or more. There are several only under `errors: "all"`. */
  declare readonly issues: readonly WireIssue[];

  constructor(code: WireErrorCode, problem: string, details: WireErrorDetails = {}) {
    const { path = "", line, column, offset, cause, keys = [], issue = problem } = details;
    const place = line ? { line, column } : offset !== undefined && { offset };
    const position = line ? ` (line ${line}, column ${column})` : place ? ` (offset ${offset})` : "";
    const message = path
      ? `${withoutMiddle(path, MAX_MESSAGE - 50 - Math.min(problem.length, 250))}${position}: ${problem}`
      : problem;
    super(withoutMiddle(message), cause === undefined ? undefined : { cause });
    Object.assign(
      this,
      { code, path, issues: [{ code, message: withoutMiddle(issue), path, keys, ...(place as object) }] },
      place,
    );
    Object.defineProperties(this, { name: { value: "WireError", writable: true }, [BRAND]: { value: true } });
  }

  /** Fit for a 400 reply: this `message` too is the sender's. */
  toJSON(): Pick<WireError, "code" | "message" | "issues"> {
    const { code, issues } = this;
    const { path, message } = issues[0]!;
    return { code, message: path ? withoutMiddle(`${path}: ${message}`) : message, issues };
  }

  /** A process may hold both the ESM and the CommonJS copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === WireError
      ? BRAND in Object(value)
      : Object.prototype.isPrototypeOf.call(this.prototype, value as object);
  }
}
