import { TUNED } from "../../bytes/build.js";
import { type Token, tokenOf } from "../../bytes/token.js";
import { type Dialect, Names, type Shape } from "../../members/names.js";
import { Gaps } from "./gaps.js";

/** A shape's names for JSON. */
export class Keys extends Names {
  /** Whether the names are those that generated code has as constants. */
  readonly asCompiled: boolean;
  /** In the compact build, made on first use. */
  declare gaps: Gaps;
  /** Made on first use, for `as=tuple`. */
  declare columns?: number[];
  /** Made on first use, by a look-ahead. */
  declare initials?: number;
  /** Made on first use, by `writtenNames`. */
  declare written?: Token[];

  constructor(shape: Shape, dialect: Dialect) {
    super(shape, dialect);
    this.asCompiled = shape.members.every(({ name, read = name }, index) => read === this.read[index]);
    if (TUNED) this.gaps = new Gaps(shape.members.length);
  }
}

/** `,"name":` for each member, for writers that do not have the names as constants. */
export function writtenNames(keys: Keys): Token[] {
  return (keys.written ??= keys.write.map((name) => tokenOf(`,${JSON.stringify(name)}:`)));
}
