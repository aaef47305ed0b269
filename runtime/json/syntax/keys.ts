import { TUNED } from "../../bytes/build.js";
import { type Token, tokenOf } from "../../bytes/token.js";
import { type Dialect, Names, type Shape } from "../../members/names.js";
import { Gaps } from "./gaps.js";

/** A shape's names for JSON. */
export class Keys extends Names {
  /** `,"name":` for each member. */
  readonly written: Token[];
  /** Whether the names are those that generated code has as constants. */
  readonly asCompiled: boolean;
  declare readonly gaps: Gaps;
  /** Made on first use, for `as=tuple`. */
  declare columns?: number[];

  constructor(shape: Shape, dialect: Dialect) {
    super(shape, dialect);
    this.written = this.write.map((name) => tokenOf(`,${JSON.stringify(name)}:`));
    this.asCompiled = shape.members.every(({ name, read = name }, index) => read === this.read[index]);
    if (TUNED) this.gaps = new Gaps(shape.members.length);
  }
}
