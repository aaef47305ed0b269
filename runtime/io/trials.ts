/** What is known of one document. */
interface Known<Outcome> {
  /** By offset or value, then by the variants that competed there. */
  outcomes: Map<unknown, Map<string, Outcome>>;
  /** Of the documents that its strings hold, by offset. */
  inner: Map<number, Known<Outcome> | undefined>;
}

/**
 * What a reader or writer keeps while unions try their variants, so that nested unions take linear time.
 * It is made only once a union needs it.
 */
export class Trials<Outcome = unknown> {
  /** Above zero while whatever is read or written may yet be thrown away. */
  depth = 0;
  /** Set inside the trial of a plain variant, whose gaps another variant may fill. */
  mayMerge = false;
  /** Grows whenever a result is left unfit to keep: it holds a remembered value, or a loser's ids stand beside it. */
  waste = 0;
  private known: Known<Outcome> | undefined = undefined;
  private openUnions = 0;

  knows(place: unknown): boolean {
    return this.known !== undefined && this.known.outcomes.has(place);
  }

  find(place: unknown, key: string): Outcome | undefined {
    return this.known?.outcomes.get(place)?.get(key);
  }

  remember(place: unknown, key: string, outcome: Outcome): void {
    const { outcomes } = (this.known ??= { outcomes: new Map(), inner: new Map() } as Known<Outcome>);
    outcomes.set(place, (outcomes.get(place) ?? new Map<string, Outcome>()).set(key, outcome));
  }

  /** Keeps only the outcome of the variants `key` at this place. */
  forgetOthers(place: unknown, key: string): void {
    const outcomes = this.known?.outcomes.get(place);
    for (const other of outcomes?.keys() ?? []) if (other !== key) outcomes!.delete(other);
  }

  enter(): void {
    this.openUnions++;
  }

  /** Nothing is needed again once the outermost union is done. */
  leave(): void {
    if (--this.openUnions === 0) this.known = undefined;
  }

  /** Runs `read` on the document in the string at `at`, whose offsets mean nothing outside it. */
  within<T>(at: number, read: () => T): T {
    if (this.openUnions === 0) return read();
    const outer: Known<Outcome> = this.known ?? { outcomes: new Map(), inner: new Map() };
    this.known = outer.inner.get(at);
    try {
      return read();
    } finally {
      outer.inner.set(at, this.known);
      this.known = outer;
    }
  }
}
