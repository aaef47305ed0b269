// No error shows the value of a `writeOnly` member. The path of a fault tells whether it lies in one, so reading pays
// nothing, and every way of reading is covered.

import { advice, unmarked } from "./advice.js";
import { type Fault, spell, threw } from "./fault.js";
import type { Conceal } from "./report.js";

/** A member that is `writeOnly`, or that holds such a member with no name on the wire. */
export type Secret = [declared: string, typeName: string, ...otherNames: string[]];

/** The same under every naming policy and letter case. */
function squash(name: string): string {
  return name.replace(/[\s_-]/g, "").toLowerCase();
}

/** The problem, with nothing of the value in it. */
export function unquotedOf(fault: Fault): string {
  const { code, unquoted } = fault;
  // Even what was expected may come from the input, as an end tag does.
  if (code === "syntax") return "the input here is not well-formed";
  if (unquoted) return spell(unquoted);
  if (code === "missing" || code === "limit") return fault.problem;
  return code === "converter" ? advice("user code threw", "the value is not accepted") : "the value is not accepted";
}

/**
 * With no `secrets`, the whole document is one. A member of another type that has a secret's name is hidden too.
 * `haveKeys` says that a secret may hold names that no type declares, which are then a part of its value.
 */
export function concealing(secrets?: Secret[], haveKeys?: boolean): Conceal {
  return (fault, place, { naming }) => {
    const names = secrets?.flatMap(([name, typeName, ...others]) =>
      [name, ...others, typeof naming === "function" ? naming(name, typeName) : name].map(squash),
    );
    const all = place.keys ?? [];
    const steps = fault.member === undefined ? all : all.slice(0, -1);
    const depth = names ? steps.findIndex((step) => typeof step === "string" && names.includes(squash(step))) + 1 : 0;
    if (depth > 0 || !names) {
      const { problem } = fault;
      if (unquotedOf(fault) !== problem) fault.problem = unquotedOf(fault) + advice("; a writeOnly value is not shown");
      if (names && (fault.code === "missing" ? steps : all).length > depth && (haveKeys || fault.code === "syntax"))
        Object.assign(place, { path: place.pathTo?.(depth), keys: all.slice(0, depth) });
    } else if (
      fault.unquoted &&
      !fault.isTie &&
      (fault.code === "syntax" || fault.code === "variant" || steps.length === 0)
    ) {
      // What these quote can run on into any member.
      fault.problem = spell(fault.unquoted);
    }
  };
}

/** Where a codec keeps its `Conceal`. */
export const CONCEAL: unique symbol = /* @__PURE__ */ Symbol.for("wireform.conceal");

/** Adds the secrets of the codecs that a call takes in `variants`. */
export function concealingVariants(own?: Conceal): Conceal {
  return (fault, place, settings) => {
    own?.(fault, place, settings);
    for (const codec of settings.variants ?? [])
      (codec as { [CONCEAL]?: Conceal })[CONCEAL]?.(fault, place, { ...settings, variants: undefined });
  };
}

/** As `threw`, for user code that was given the values of `writeOnly` members. */
export function threwWith(error: unknown, at: number, secrets: unknown[]): Fault {
  const fault = threw(error, at);
  const values = new Set(fault.code === "converter" ? secrets : []);
  for (const value of values) {
    if (typeof value === "object" && value !== null) {
      for (const inner of Symbol.iterator in value ? (value as Iterable<unknown>) : Object.values(value))
        values.add(inner);
    } else if (
      value !== "" &&
      /^(?:string|number|bigint)$/.test(typeof value) &&
      fault.problem.includes(unmarked(String(value)))
    ) {
      fault.problem = advice("user code threw an error that quotes a writeOnly value", "the value is not accepted");
      break;
    }
  }
  return fault;
}
