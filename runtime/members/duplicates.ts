import { advice } from "../errors/advice.js";
import { Fault, show } from "../errors/fault.js";

/** Under `duplicates: "reject"`, the members met in the open object at each depth. */
export class Seen {
  private readonly levels: Set<string | number>[] = [];

  /** Refuses a member that the object at `depth` has had. Without `name`, the error's path has that step already. */
  note(member: string | number, first: boolean, depth: number, at: number, name?: string): void {
    const seen = first ? (this.levels[depth] = new Set()) : (this.levels[depth] ??= new Set());
    if (!seen.has(member)) return void seen.add(member);
    throw new Fault(
      "duplicate",
      `${name === undefined ? "this" : show(name)} is repeated` + advice(', and duplicates is "reject"'),
      at,
      name,
      "this is repeated" + advice(', and duplicates is "reject"'),
    );
  }
}
