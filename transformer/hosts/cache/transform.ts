import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { UserError } from "../../compiler/user-error.js";
import { compilerPath, isInstalled, stampOf } from "../common/files.js";
import { hashOf } from "../common/hash.js";
import { warnOnce } from "../common/warn.js";
import type { Analysis } from "./analysis.js";
import { Bystanders } from "./bystanders.js";
import { areSame, type Inputs } from "./inputs.js";
import type { Output, Snapshot } from "./snapshot.js";
import { findUp, Store } from "./store.js";
import { inTurn } from "./turns.js";

export interface Transformed {
  /** Nothing for a file that stays as it is. */
  output: Output | undefined;
  /** A build error, with its file, line and fix. */
  error: UserError | undefined;
  /** A change to any of these may change the result, even for a file that stays as it is. */
  dependencies: Dependencies;
}

export interface Dependencies {
  tsconfig: string | undefined;
  files: string[];
  folders: Inputs["folders"];
}

/** Relative to the built package's `chunks` folder. */
const ANALYSIS = "../analysis.cjs";

/** Packages change seldom, and have most of the files. */
const INSTALLED_INTERVAL_MS = 1000;

const UNTOUCHED: Transformed = {
  output: undefined,
  error: undefined,
  dependencies: { tsconfig: undefined, files: [], folders: [] },
};

/** Text without these has no call, no tag, and no class to hand over. */
const MAY_MATTER = /wireform|json|xml|msgpack|@|class|parse|stringify|encode|codec|validator|Value|patch|schema/i;

export function isSource(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path) && !/\.d\.[cm]?ts$/.test(path) && !isInstalled(path);
}

interface Loaded {
  snapshot: Snapshot;
  store: Store;
  outputs: Map<string, Output>;
  dependencies: Dependencies;
  isChecked: boolean;
  installedCheckedAt: number;
}

/** What a store keeps under "index". */
interface Index {
  tools: string;
  snapshots: Snapshot[];
}

export class SourceTransformer {
  private readonly loaded = new Map<string, Loaded>();
  private readonly opened = new Set<string>();
  private readonly bystanders = new Bystanders();
  private analysis: Analysis | undefined;

  /** By default, each file has the tsconfig.json that is nearest to it. */
  constructor(private readonly tsconfig: string | undefined = process.env.WIREFORM_TSCONFIG || undefined) {}

  /** Has the next use look at the disk again. */
  invalidate(): void {
    for (const each of this.loaded.values()) each.isChecked = false;
    this.bystanders.invalidate();
  }

  transform(path: string, given: string): Transformed {
    if (!isSource(path) || !existsSync(path)) return UNTOUCHED;
    const [name, text] = [compilerPath(path), given.replace(/^\uFEFF/, "")];
    const hash = hashOf(text);
    const tsconfig = this.configFor(name);
    let loaded = this.holderOf(name, tsconfig);
    if (loaded && loaded.snapshot.files[name]!.text !== hash) {
      this.invalidate();
      loaded = this.holderOf(name, tsconfig);
    }
    const witnesses = !loaded && this.bystanders.witnessesFor(name, text);
    if (witnesses) return { ...UNTOUCHED, dependencies: { ...UNTOUCHED.dependencies, files: witnesses } };
    if (!loaded && !this.isWorthAnalysing(text, tsconfig)) return UNTOUCHED;
    const isLost = (each: Loaded): boolean => each.snapshot.files[name]!.output !== undefined && !outputIn(each, name);
    if (!loaded || isLost(loaded)) {
      loaded = inTurn(new Store(tsconfig ?? name).folder, () => {
        const done = this.holderOf(name, tsconfig);
        return done && !isLost(done) ? done : this.analyse(name, tsconfig);
      });
    }

    const { snapshot, dependencies } = loaded;
    const verdict = snapshot.files[name];
    snapshot.warnings.forEach(warnOnce);
    if (verdict?.error) return { output: undefined, error: new UserError(verdict.error), dependencies };
    const output = !verdict?.output
      ? undefined
      : verdict.text === hash
        ? outputIn(loaded, name)
        : this.compiler().outputFor(name, text);
    return { output, error: undefined, dependencies };
  }

  private configFor(name: string): string | undefined {
    if (!this.tsconfig) return findUp(dirname(name), "tsconfig.json");
    const isFolder = statSync(this.tsconfig, { throwIfNoEntry: false })?.isDirectory();
    return compilerPath(this.tsconfig, isFolder ? "tsconfig.json" : "");
  }

  /** A file that no project holds is taken into one only if it may need that. */
  private isWorthAnalysing(text: string, tsconfig: string | undefined): boolean {
    if (!tsconfig) return /["']wireform["']/.test(text);
    const current = [...this.loaded.values()].filter(({ isChecked }) => isChecked);
    return MAY_MATTER.test(text) || current.length === 0 || current.some(({ snapshot }) => snapshot.loadsSubclasses);
  }

  /** A file stays with the project that led to it, since the files of one hierarchy must be planned together. */
  private holderOf(name: string, tsconfig: string | undefined): Loaded | undefined {
    const find = (): Loaded | undefined =>
      [...this.loaded.values()].find((each) => isCurrent(each) && Object.hasOwn(each.snapshot.files, name));
    const known = find();
    if (known || !tsconfig) return known;
    // Another process may have done the work.
    const store = new Store(tsconfig);
    const version = `${tsconfig} ${stampOf(join(store.folder, "index.json"))}`;
    if (this.opened.has(version)) return undefined;
    this.opened.add(version);
    for (const snapshot of snapshotsIn(store, tsconfig)) this.keep(snapshot, store, new Map(), false);
    return find();
  }

  private keep(snapshot: Snapshot, store: Store, outputs: Map<string, Output>, isChecked: boolean): Loaded {
    const { own, folders } = snapshot.inputs;
    const dependencies = { tsconfig: snapshot.tsconfig, files: own.map(([file]) => file), folders };
    const loaded = { snapshot, store, outputs, dependencies, isChecked, installedCheckedAt: 0 };
    this.loaded.set(snapshot.tsconfig, loaded);
    return loaded;
  }

  private analyse(name: string, tsconfig: string | undefined): Loaded {
    // Without a tsconfig, the analysis says so.
    const store = new Store(tsconfig ?? name);
    const earlier = tsconfig ? snapshotsIn(store, tsconfig) : [];
    const [snapshot, outputs] = this.compiler().snapshotFor(name, earlier);
    const snapshots = [...earlier.filter((each) => each.tsconfig !== snapshot.tsconfig), snapshot];
    for (const [key, output] of outputs) store.write(key, output);
    store.write("index", { tools: toolsFor(tsconfig ?? name), snapshots } satisfies Index);
    store.prune(
      new Set([
        "index",
        ...snapshots.flatMap(({ files }) => Object.values(files).flatMap(({ output }) => output ?? [])),
      ]),
    );
    return this.keep(snapshot, store, outputs, true);
  }

  private compiler(): Analysis {
    const load = (): { Analysis: typeof Analysis } =>
      createRequire(import.meta.url)(ANALYSIS) as { Analysis: typeof Analysis };
    return (this.analysis ??= new (load().Analysis)(this.tsconfig));
  }
}

function isCurrent(loaded: Loaded): boolean {
  if (loaded.isChecked) return true;
  const now = Date.now();
  const withInstalled = now - loaded.installedCheckedAt > INSTALLED_INTERVAL_MS;
  loaded.isChecked = areSame(loaded.snapshot.inputs, withInstalled);
  if (withInstalled && loaded.isChecked) loaded.installedCheckedAt = now;
  return loaded.isChecked;
}

function outputIn({ snapshot, store, outputs }: Loaded, name: string): Output | undefined {
  const key = snapshot.files[name]!.output!;
  const output = outputs.get(key) ?? store.read<Output>(key);
  if (output) outputs.set(key, output);
  return output;
}

/** Changes when Wireform or the compiler is replaced. */
function toolsFor(tsconfig: string): string {
  const compilers = ["typescript", "@typescript/typescript6"].map(
    (name) => findUp(dirname(tsconfig), `node_modules/${name}/package.json`) ?? "",
  );
  return [fileURLToPath(new URL(ANALYSIS, import.meta.url)), ...compilers].map(stampOf).join();
}

function snapshotsIn(store: Store, tsconfig: string): Snapshot[] {
  const index = store.read<Index>("index");
  return index?.tools === toolsFor(tsconfig) ? index.snapshots : [];
}

/** The new text with its map inside, or nothing for a file that stays as it is. Throws a build error. */
export function textOf({ output, error }: Transformed): string | undefined {
  if (error) throw error;
  const map = output && Buffer.from(JSON.stringify(output.map)).toString("base64");
  return output && `${output.code}\n//# sourceMappingURL=data:application/json;base64,${map}\n`;
}
