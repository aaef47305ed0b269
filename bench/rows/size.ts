import { buildSync } from "esbuild";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Figure } from "../support/report.js";
import { BENCH, compileProject, writeConfig } from "../support/project.js";

const MODEL = `import { json } from "wireform";
class Line { constructor(readonly sku: string, public quantity = 1) {} }
class Order { id!: number; customer!: string; isPaid = false; lines: Line[] = []; }
`;
const ROUND_TRIP = "export const roundTrip = (text: string) => json.stringify(json.parse<Order>(text));";

const PROGRAMS: Record<string, [source: string, atMost?: number]> = {
  "two classes, `parse` and `stringify`": [MODEL + ROUND_TRIP, 10],
  "the same with a `Date` and a `bigint`": [
    MODEL.replace("id!: number;", "id!: bigint; placedAt!: Date;") + ROUND_TRIP,
  ],
  "a codec, which can take every setting": [`${MODEL}export const codec = json.codec<Order>();`],
};

export function sizeFigures(): Figure[] {
  const folder = join(BENCH, "dist/size");
  mkdirSync(folder, { recursive: true });
  Object.values(PROGRAMS).forEach(([source], i) => writeFileSync(join(folder, `program${i}.ts`), source));
  compileProject(writeConfig(folder));
  return Object.entries(PROGRAMS).map(([name, [, atMost]], i) => {
    const { outputFiles } = buildSync({
      entryPoints: [join(folder, `out/program${i}.js`)],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    const size = gzipSync(outputFiles[0].contents, { level: 9 }).length / 1024;
    return { name: `Bundle, minified and gzipped: ${name}`, value: size, unit: " KiB", atMost };
  });
}
