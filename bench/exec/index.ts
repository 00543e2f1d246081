// What `above-below exec` adds to a tool, against the bare tool on the same program written by hand.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { moduleText, TOOLS } from "../check/sources.js";
import { turnOrder } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { milliseconds, withSpread, type Table } from "../table.js";
import { root, writeWorkFile } from "../workspace.js";

const ROUNDS = 3;
const MODULES = 200;

const BUILD = `const ts = require("typescript");
const { fileNames, options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
const program = ts.createProgram(fileNames, options);
program.emit();
console.log(ts.getPreEmitDiagnostics(program).length === 0 ? "done" : "errors");
`;

const bin = (name: string) => join(root, "node_modules/.bin", name);

/** One for each way in which a tool gets the expansion. Each ends by printing "done". */
const CASES = [
  { name: "tsx runs it (the preload)", command: [bin("tsx"), "src/main.ts"] },
  { name: "TypeScript checks and builds it (the twins)", command: [process.execPath, "build.cjs"] },
  { name: "esbuild bundles it (the mirror)", command: [bin("esbuild"), "src/main.ts", "--bundle"] },
];

/** Macros are in a fifth of the modules. */
function writeProject(usesMacros: boolean, modules: number): string {
  const write = (file: string, text: string) => writeWorkFile(`exec/${usesMacros ? "macros" : "nested"}/${file}`, text);
  const numbers = Array.from({ length: modules }, (_, n) => n);
  for (const n of numbers) write(`src/orders-${n}.ts`, moduleText(n, usesMacros && n % 5 === 0));
  write("src/tools.d.ts", TOOLS);
  write("src/tools.js", "export const withLock = () => {}, groupBy = () => {}, parseLine = () => {};");
  write(
    "src/main.ts",
    `${numbers.map((n) => `export * as orders${n} from "./orders-${n}.js";\n`).join("")}console.log("done");\n`,
  );
  write("build.cjs", BUILD);
  const compilerOptions = {
    module: "preserve",
    target: "es2023",
    strict: true,
    types: [],
    skipLibCheck: true,
    rootDir: "src",
    outDir: "dist",
  };
  const folder = dirname(write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] })));
  // The mirror copies the nearest package, which must not be the whole checkout.
  write("package.json", JSON.stringify({ type: "module" }));
  return folder;
}

/** Our cache is in the nearest node_modules, and that of tsx in the temporary folder. */
function time(cwd: string, [program, ...args]: string[]): number {
  const env = { ...process.env, TMPDIR: join(cwd, "node_modules") };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program!, args, { cwd, env, encoding: "utf8", maxBuffer: Infinity });
  if (status !== 0 || !stdout.includes("done"))
    throw new Error(`${args.join(" ")} failed in ${cwd}:\n${stdout}${stderr}`);
  return performance.now() - start;
}

export function measure(modules = MODULES, rounds = ROUNDS): Table[] {
  const folders = [writeProject(false, modules), writeProject(true, modules)];
  const rows = CASES.map(({ name, command }) => {
    const runs = [command, [process.execPath, join(root, "dist/cli/main.js"), "exec", ...command]].map((it, index) => ({
      command: it,
      folder: folders[index]!,
      cold: [] as number[],
      warm: [] as number[],
    }));
    for (let round = 0; round < rounds; round++) {
      for (const turn of turnOrder(runs.length, round)) {
        const { command, folder, cold, warm } = runs[turn]!;
        rmSync(join(folder, "node_modules"), { recursive: true, force: true });
        mkdirSync(join(folder, "node_modules"));
        symlinkSync(root, join(folder, "node_modules/above-below"), "junction");
        cold.push(time(folder, command));
        warm.push(time(folder, command));
      }
    }
    const [bare, ours] = [runs[0]!, runs[1]!];
    const cells = (key: "cold" | "warm") => [
      milliseconds(median(bare[key])),
      withSpread(pairedRatio(ours[key], bare[key])),
    ];
    return [name, ...cells("cold"), ...cells("warm")];
  });
  return [
    {
      title: "A tool under exec",
      caption: `\`above-below exec TOOL\` on ${modules} modules, a fifth of them with macros, against the bare tool on the same modules written by hand.`,
      columns: ["Tool", "Bare, empty caches", "Under `exec`", "Bare, full caches", "Under `exec`"],
      rows,
    },
  ];
}
