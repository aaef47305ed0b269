import { type FSWatcher, statSync, watch } from "node:fs";
import { warnOnce } from "../common/warn.js";
import type { Session } from "./session.js";

/** Source, configuration, or a folder. */
export const MAY_MATTER = /\.([cm]?[jt]sx?|json)$|(^|[\\/])[^.\\/]+$/;

/** Long enough for the bundler to hear of an edit first, and for an editor to finish saving. */
const DELAY_MS = 100;

/** A bundler watches only what it bundles. This also sees files that hold only types, and new ones. */
export class SourceWatcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    private readonly session: Session,
    private readonly onStale: (files: string[]) => void,
  ) {}

  /** Follows the session's folders, and then looks for what changed before they were watched. */
  update(): void {
    if (this.isClosed) return;
    const directories = [...this.session.workspaces.values()].flatMap((each) => each.inputs().directories);
    // A folder that was deleted and made again needs a new watcher.
    const wanted = new Map(directories.map((directory) => [`${identityOf(directory)} ${directory}`, directory]));
    for (const [key, watcher] of this.watchers) {
      if (wanted.has(key)) continue;
      watcher.close();
      this.watchers.delete(key);
    }
    for (const [key, directory] of wanted) if (!this.watchers.has(key)) this.add(key, directory);
  }

  check(): void {
    const stale = this.session.takeStale();
    if (stale.length > 0) this.onStale(stale);
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private add(key: string, directory: string): void {
    try {
      const watcher = watch(directory, { persistent: false }, (_, name) => {
        if (name === null || MAY_MATTER.test(name)) this.schedule();
      });
      this.watchers.set(
        key,
        watcher.on("error", () => this.schedule()),
      );
      this.schedule();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "ENOENT")
        warnOnce(`Wireform: cannot watch for changes to models (${code}), so serializers can go stale.`);
    }
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.check();
      this.update();
    }, DELAY_MS).unref();
  }
}

function identityOf(directory: string): string {
  const stats = statSync(directory, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.birthtimeMs}`;
}
