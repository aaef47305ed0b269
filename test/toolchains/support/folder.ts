import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";

export const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));

/** No colours, and no tool calls home. */
const QUIET = { NO_COLOR: "1", NEXT_TELEMETRY_DISABLED: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

/** A folder in which commands run as in a user's shell. */
export class Folder {
  constructor(readonly path: string) {}

  /** An object is written as JSON, and null deletes. */
  write(files: Record<string, string | object | null>) {
    for (const [name, content] of Object.entries(files)) {
      const path = join(this.path, name);
      mkdirSync(dirname(path), { recursive: true });
      if (content === null) rmSync(path, { recursive: true, force: true });
      else writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content, null, 2));
    }
    return this;
  }

  read(name: string) {
    return readFileSync(join(this.path, name), "utf8");
  }

  replace(name: string, from: string, to: string) {
    if (!this.read(name).includes(from)) throw new Error(`${name} does not hold ${from}`);
    return this.write({ [name]: this.read(name).replace(from, to) });
  }

  /** `detached` gives it a process group, so that `stop` ends its children too. */
  start(command: string, variables = {}, detached = false) {
    const [program, ...words] = command.split(" ");
    // Nothing of the checkout, or of the test runner, may reach the command.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(VITEST|TEST$|NODE_ENV$|NODE_PATH$|npm_(package|lifecycle|config_local_prefix))/.test(name),
    );
    const bins = [this.path, dirname(this.path)].map((folder) => join(folder, "node_modules/.bin"));
    const path = [...bins, ...process.env.PATH!.split(delimiter).filter((each) => !each.startsWith(CHECKOUT))];
    const env = { ...Object.fromEntries(inherited), PATH: path.join(delimiter), ...QUIET, ...variables };
    const child = spawn(program, words, { cwd: this.path, env, detached });
    const ended = once(child, "close").then(([status]) => status);
    const stop = () => {
      if (child.exitCode === null && child.signalCode === null) process.kill(detached ? -child.pid! : child.pid!);
      return ended;
    };
    const running = { output: "", ended, stop };
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding("utf8").on("data", (text) => (running.output += stripVTControlCharacters(text)));
    return running;
  }

  async run(command: string) {
    const running = this.start(command);
    return { status: await running.ended, output: running.output.trim() };
  }

  async succeed(command: string) {
    const { status, output } = await this.run(command);
    if (status !== 0) throw new Error(`${command} ended with ${status}:\n${output}`);
    return output;
  }

  install(packages: string) {
    return this.succeed(`npm install --prefer-offline --no-audit --no-fund ${packages}`.trim());
  }
}
