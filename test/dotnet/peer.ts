// Runs the C# program in peer/, and puts requests to it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { buildForDotNet, buildForMono, type Command } from "./build.js";

interface Request {
  serializer: string;
  model: string;
  document?: string;
}

function run([runtime, program]: Command) {
  // A fixed zone gives local times an offset, and the same one on every machine.
  const child = spawn(runtime, [program], {
    env: { ...process.env, TZ: "Asia/Kolkata" },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const closed = once(child, "close");
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(request: Request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const line = await replies.next();
      if (line.done) throw new Error(`The peer on ${runtime} has stopped`);
      const reply = JSON.parse(line.value);
      if (reply.error) throw new Error(`.NET: ${reply.error}`);
      return reply;
    },
    async stop(): Promise<void> {
      child.stdin.end();
      await closed;
    },
  };
}

export type Peer = ReturnType<typeof startPeer>;

export function startPeer() {
  const directory = mkdtempSync(join(tmpdir(), "wireform-dotnet-"));
  let commands: Command[];
  try {
    commands = [buildForDotNet(directory), buildForMono(directory)];
  } catch (error) {
    rmSync(directory, { recursive: true });
    throw error;
  }
  const [dotnet, mono] = commands.map(run);
  const ask = (request: Request) => (request.serializer === "Asmx" ? mono : dotnet).ask(request);

  /** How what the serializer reads from `document` differs from the model, and how it writes that again. */
  function read(serializer: string, model: string, document: string): Promise<{ differences: string[]; echo: string }> {
    return ask({ serializer, model, document });
  }

  return {
    write: async (serializer: string, model: string): Promise<string> => (await ask({ serializer, model })).document,
    read,
    differences: async (serializer: string, model: string, document: string) =>
      (await read(serializer, model, document)).differences,
    async stop(): Promise<void> {
      await Promise.all([dotnet.stop(), mono.stop()]);
      rmSync(directory, { recursive: true });
    },
  };
}
