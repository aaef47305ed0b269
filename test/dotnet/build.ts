// Compiles the C# program in peer/, for .NET and for Mono.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** The command that starts a compiled program. */
export type Command = [runtime: string, program: string];

function compile(needs: string, compiler: string, options: string[]): void {
  const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: "1", DOTNET_NOLOGO: "1" };
  const { error, status, stdout, stderr } = spawnSync(compiler, options, { env, encoding: "utf8" });
  if (error) throw new Error(`The peer needs ${needs}: see docs/dotnet.md.`, { cause: error });
  if (status !== 0) throw new Error(`The peer did not compile with ${needs}:\n${stdout}${stderr}`);
}

export function buildForDotNet(directory: string): Command {
  const output = join(directory, "dotnet");
  // A build server would outlive the tests.
  const options = ["--artifacts-path", join(directory, "artifacts"), "--output", output, "--disable-build-servers"];
  compile("the .NET 10 SDK", "dotnet", ["build", source("peer/Shop.csproj"), ...options]);
  return ["dotnet", join(output, "Shop.dll")];
}

export function buildForMono(directory: string): Command {
  const program = join(directory, "Shop.exe");
  const shared = ["Program", "Serializer", "Comparison", "Plain", "Flags"].map((name) => source(`peer/${name}.cs`));
  const options = [`-out:${program}`, "-codepage:utf8", "-r:System.Web.Extensions"];
  compile("Mono", "mcs", [...options, ...shared, source("asmx/Serializers.cs")]);
  return ["mono", program];
}
