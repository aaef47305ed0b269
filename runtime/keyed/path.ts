import type { Position } from "../bytes/position.js";
import type { Fault } from "../errors/fault.js";
import type { Place, Step } from "../errors/report.js";

let notAName: RegExp | undefined;

function pathOf(steps: Step[]): string {
  const spell = (step: Step): string =>
    typeof step === "string" && !(notAName ??= RegExp("^\\d|^$|[^\\p{L}\\d_$]", "u")).test(step)
      ? `.${step}`
      : `[${JSON.stringify(step)}]`;
  return `$${steps.map(spell).join("")}`;
}

/** The place of a fault whose offset `steps` lead to. */
export function placeAfter(steps: Step[], { member }: Fault, position?: Position | { offset: number }): Place {
  if (member !== undefined) steps.push(member);
  return { path: pathOf(steps), keys: steps, pathTo: (count) => pathOf(steps.slice(0, count)), ...position };
}
