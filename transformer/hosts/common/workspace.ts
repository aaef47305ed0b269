import { existsSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import type TS from "typescript";
import { ts } from "../../compiler/typescript.js";
import type { WireformOptions } from "../../pipeline/defaults.js";
import { Project } from "../../pipeline/project.js";
import { optionsIn, readConfig, withoutWireform } from "./config.js";
import { stampOf } from "./files.js";

/** The program of one tsconfig, kept current for a bundler, which has no program of its own. */
export class Workspace {
  private config: TS.ParsedCommandLine;
  private project: Project | undefined;
  private readonly parsed = new Map<string, { stamp: string; file: TS.SourceFile | undefined }>();
  /** Where imports were looked for in vain. */
  private readonly missing = new Set<string>();
  /** The stamps of what resolution has read besides, such as package.json files. */
  private readonly consulted = new Map<string, string>();
  /** Files that the bundler reached and the tsconfig does not. */
  readonly strays = new Set<string>();
  private mayBeStale = false;

  constructor(
    readonly configPath: string,
    private readonly options: WireformOptions,
  ) {
    this.config = readConfig(configPath);
  }

  /** Has the next use look at the disk again. */
  invalidate(): void {
    this.mayBeStale = true;
  }

  current(): Project {
    if (this.mayBeStale) {
      const config = readConfig(this.configPath);
      const settingsOf = ({ options, projectReferences }: TS.ParsedCommandLine): string =>
        JSON.stringify([options, projectReferences]);
      const hasNewOptions = settingsOf(config) !== settingsOf(this.config);
      const isSame =
        String(config.fileNames) === String(this.config.fileNames) &&
        [...this.parsed].every(([name, { stamp }]) => stamp === stampOf(name)) &&
        [...this.consulted].every(([name, stamp]) => stamp === stampOf(name)) &&
        ![...this.missing].some(existsSync);
      if (hasNewOptions) this.parsed.clear();
      if (hasNewOptions || !isSame) this.project = undefined;
      this.config = config;
      this.mayBeStale = false;
    }
    return (this.project ??= this.analyse());
  }

  has(name: string): boolean {
    return this.current().program.getSourceFile(name) !== undefined;
  }

  /** Takes in a file that the tsconfig does not reach. */
  adopt(name: string): void {
    this.strays.add(name);
    this.project = undefined;
  }

  /** A project of its own, in which one file has other text than on disk. */
  withText(name: string, text: string): Project {
    return this.analyse({ name, text });
  }

  /** What the user may edit: installed packages are left out. */
  inputs(): { files: string[]; directories: string[] } {
    const configs = [this.configPath, ...extendedBy(this.config)];
    const files = [...configs, ...this.parsed.keys()].filter((name) => !name.includes("/node_modules/"));
    return { files, directories: [...new Set([...files.map(dirname), ...this.included()])] };
  }

  /** All that the result depends on, installed packages included. `listed` are the folders in which a new file counts. */
  sightings(): { read: string[]; missing: string[]; listed: string[] } {
    const read = [this.configPath, ...extendedBy(this.config), ...this.parsed.keys(), ...this.consulted.keys()];
    return { read: [...new Set(read)], missing: [...this.missing], listed: this.included() };
  }

  private included(): string[] {
    return Object.entries(this.config.wildcardDirectories ?? {}).flatMap(([directory, flags]) =>
      flags === ts.WatchDirectoryFlags.Recursive ? directoriesUnder(directory) : [directory],
    );
  }

  private analyse(replaced?: { name: string; text: string }): Project {
    const options = withoutWireform(this.config.options);
    const host = ts.createCompilerHost(options);
    const parse = host.getSourceFile.bind(host);
    const used = new Set<string>();
    host.getSourceFile = (name, version) => {
      used.add(name);
      if (name === replaced?.name) return ts.createSourceFile(name, replaced.text, version);
      const stamp = stampOf(name);
      if (this.parsed.get(name)?.stamp !== stamp) this.parsed.set(name, { stamp, file: parse(name, version) });
      return this.parsed.get(name)!.file;
    };
    if (!replaced) for (const known of [this.missing, this.consulted]) known.clear();
    const consulting =
      <T>(read: (name: string) => T) =>
      (name: string) => {
        if (!used.has(name)) this.consulted.set(name, stampOf(name));
        return read(name);
      };
    host.readFile = consulting((name) => ts.sys.readFile(name));
    host.getDirectories = consulting((name) => ts.sys.getDirectories(name));
    const noting = (exists: (name: string) => boolean) => (name: string) => {
      if (exists(name)) return true;
      if (!existsSync(name)) this.missing.add(name);
      return false;
    };
    host.fileExists = noting((name) => ts.sys.fileExists(name));
    host.directoryExists = noting((name) => ts.sys.directoryExists(name));
    // A bundler reads a referenced project's sources, whose .d.ts files may not even exist.
    Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
    const rootNames = [...this.config.fileNames, ...[...this.strays].filter(existsSync)];
    const projectReferences = this.config.projectReferences ?? [];
    const program = ts.createProgram({ rootNames, options, host, projectReferences });
    if (!replaced) for (const name of this.parsed.keys()) if (!used.has(name)) this.parsed.delete(name);
    return new Project(program, this.options.defaults ? this.options : optionsIn(this.config.options), true);
  }
}

function extendedBy({ options }: TS.ParsedCommandLine): string[] {
  return (options.configFile as TS.TsConfigSourceFile | undefined)?.extendedSourceFiles ?? [];
}

/** Those that a `**` pattern enters. */
function directoriesUnder(directory: string): string[] {
  if (!existsSync(directory)) return [directory];
  const children = readdirSync(directory, { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && entry.name !== "node_modules" && !entry.name.startsWith("."),
  );
  return [directory, ...children.flatMap(({ name }) => directoriesUnder(`${directory}/${name}`))];
}
