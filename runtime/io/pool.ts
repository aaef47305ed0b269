import type { Settings } from "../api/settings.js";
import type { Setup } from "../settings/setup.js";

interface Reusable<S extends Settings> {
  configure(setup: Setup<S>, settings: S): void;
  release(): void;
}

/** Keeps one reader or writer between calls. It is out of the pool while in use, so user code may call Wireform. */
export class Pool<S extends Settings, Item extends Reusable<S>> {
  private spare: Item | undefined = undefined;

  constructor(private readonly Type: new () => Item) {}

  take(setup: Setup<S>, settings: S): Item {
    const item = this.spare ?? new this.Type();
    item.configure(setup, settings);
    this.spare = undefined;
    return item;
  }

  giveBack(item: Item): void {
    item.release();
    this.spare = item;
  }
}
