// The part of the cache that needs the compiler.

import { dirname } from "node:path";
import type MagicString from "magic-string";
import type { Project } from "../../pipeline/project.js";
import { Session } from "../bundlers/session.js";
import { applyToText } from "../common/apply-to-text.js";
import { configsUnder, findConfig } from "../common/config.js";
import { hashOf } from "../common/hash.js";
import { buildError } from "../common/report.js";
import { type Inputs, inputsOf } from "./inputs.js";
import type { Output, Snapshot, Verdict } from "./snapshot.js";

export class Analysis {
  private readonly session: Session;

  constructor(private readonly tsconfig: string | undefined) {
    this.session = new Session({ tsconfig });
  }

  /** Of the project that holds the file `name`. `earlier` are snapshots that may be stale. */
  snapshotFor(name: string, earlier: Snapshot[]): [Snapshot, Map<string, Output>] {
    this.session.invalidate();
    const workspace = this.session.workspaceFor(name);
    for (const stray of earlier.find(({ tsconfig }) => tsconfig === workspace.configPath)?.strays ?? [])
      if (!workspace.strays.has(stray)) workspace.adopt(stray);
    let project: Project;
    let inputs: Inputs;
    // The inputs must be those that were analysed, though the user may be editing.
    do {
      project = workspace.current();
      const { read, ...others } = workspace.sightings();
      // These have decided which project holds the file.
      const nearest = findConfig(this.tsconfig, this.tsconfig ? process.cwd() : dirname(name));
      inputs = inputsOf({ ...others, read: [...new Set([...read, ...configsUnder(nearest).map(([path]) => path)])] });
      workspace.invalidate();
    } while (workspace.current() !== project);

    const outputs = new Map<string, Output>();
    const files = project.sources.map((file): [string, Verdict] => {
      const [text, errors, plan] = [hashOf(file.text), project.diagnostics(file), project.planFor(file)];
      if (errors.length > 0) return [file.fileName, { text, error: buildError(project.program, errors).message }];
      if (!plan) return [file.fileName, { text }];
      const result = outputOf(applyToText(file, plan), file.fileName);
      const output = hashOf(`${file.fileName} ${text} ${result.code}`);
      outputs.set(output, result);
      return [file.fileName, { text, output }];
    });
    const snapshot = {
      tsconfig: workspace.configPath,
      inputs,
      files: Object.fromEntries(files),
      strays: [...workspace.strays].filter((stray) => project.program.getSourceFile(stray)),
      loadsSubclasses: project.sources.some((file) => project.planFor(file)?.receiver),
      warnings: project.warnings,
    };
    return [snapshot, outputs];
  }

  /** For text that is not the file's on disk, as after another loader. */
  outputFor(name: string, text: string): Output | undefined {
    const result = this.session.transform(text, name);
    return result && outputOf(result.text, name);
  }
}

function outputOf(text: MagicString, name: string): Output {
  const { names, mappings } = text.generateMap({ hires: "boundary" });
  return {
    code: text.toString(),
    map: { version: 3, sources: [name], sourcesContent: [text.original], names, mappings },
  };
}
