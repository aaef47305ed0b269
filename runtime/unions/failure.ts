import type { WireErrorCode } from "../api/error.js";
import { advice, forProgrammer, forSender } from "../errors/advice.js";
import { Fault, isFault, shorten, show } from "../errors/fault.js";
import { unquotedOf } from "../errors/secrets.js";
import type { Variant } from "./variant.js";

const RECOVERABLE: WireErrorCode[] = [
  "type",
  "missing",
  "unknown",
  "range",
  "variant",
  "converter",
  "reference",
  "cycle",
];

/** Rethrows what no other variant could mend. */
export function recoverable(error: unknown): Fault {
  if (isFault(error) && RECOVERABLE.includes(error.code)) return error;
  throw error;
}

/** Why a variant failed, and at which of its members. */
export type Reason = [variant: Variant, fault: Fault, member?: string | undefined];

/** The room for all the reasons in one message. */
const REASONS_LENGTH = 280;

/** For variants of which none comes nearer than the others. */
export function noneFits(label: string, reasons: Reason[], at: number, unlisted = 0): Fault {
  const more = unlisted > 0 ? `. ${unlisted} more fail too` : "";
  const words = (problemOf: (fault: Fault) => string) => (): string =>
    advice(listed(problemOf, forProgrammer), listed(problemOf, forSender));
  const listed = (problemOf: (fault: Fault) => string, forReader: (words: string) => string): string => {
    const described = reasons.map(([{ name }, fault, member]) =>
      shorten(
        `${shorten(name)}${member === undefined ? "" : ` at ${show(member)}`}: ${forReader(problemOf(fault))}`,
        REASONS_LENGTH / reasons.length,
      ),
    );
    return `no variant of ${shorten(label)} fits. ${described.join(". ")}${more}`;
  };
  const fault = new Fault(
    "variant",
    words(({ problem }) => problem),
    at,
    undefined,
    words(unquotedOf),
  );
  fault.cause = reasons.find(([, { cause }]) => cause !== undefined)?.[1].cause;
  return fault;
}

/** For scalars: the build puts the most particular variant first, so the first that takes one has it. */
export function firstThatFits<V extends Variant, T>(
  label: string,
  variants: V[],
  at: number,
  run: (variant: V) => T,
): T {
  const reasons: Reason[] = [];
  for (const variant of variants) {
    try {
      return run(variant);
    } catch (error) {
      reasons.push([variant, recoverable(error)]);
    }
  }
  throw reasons.length === 1 ? reasons[0]![1] : noneFits(label, reasons, at);
}

/** For two variants that both fit, and cannot both have their way. */
export function tie(one: Variant, other: Variant, problem: string, at: number): Fault {
  const names = `${shorten(one.name, 60)} and ${shorten(other.name, 60)}`;
  return Object.assign(new Fault("variant", `${names} ${problem}`, at, undefined, `${names} both fit`), {
    isTie: true,
  });
}
