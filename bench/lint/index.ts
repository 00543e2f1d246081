// How long ESLint takes with the plugin, against ESLint without it on the same files.
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { moduleText, TOOLS } from "../check/sources.js";
import { turnOrder } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, type Cell, milliseconds, type Table } from "../table.js";
import { root, writeWorkFile } from "../workspace.js";

const LIMIT = 1.5;
const ROUNDS = 3;
const MODULES = 50;

const UNTYPED = 'js.configs.recommended, ts.configs.recommended, { rules: { "arrow-body-style": 2 } }';
const TYPED = "ts.configs.recommendedTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }";

/** Functions of 20 lines, each with a thread that `arrow-body-style` would break. */
function withheld(count: number): Record<string, string> {
  const lines = Array.from({ length: 15 }, (_, n) => `  total += items.length * ${n};\n`).join("");
  const one = (n: number): string =>
    `export function f${n}(items) {\n  let total = 0;\n${lines}  return thread(() => { return total; });\n}\n\n`;
  return {
    "long.js": `import { thread } from "above-below";\n${Array.from({ length: count }, (_, n) => one(n)).join("")}`,
  };
}

function modules(fifths: number): Record<string, string> {
  const texts = Array.from({ length: MODULES }, (_, n) => [`orders-${n}.ts`, moduleText(n, n % 5 < fifths)] as const);
  return { "tools.ts": TOOLS, ...Object.fromEntries(texts) };
}

const CASES = [
  { name: "4,000 lines, 200 withheld fixes", config: UNTYPED, files: () => withheld(200) },
  { name: "16,000 lines, 800 withheld fixes", config: UNTYPED, files: () => withheld(800) },
  { name: `${MODULES} modules, macros in a fifth`, config: UNTYPED, files: () => modules(1) },
  { name: `${MODULES} modules, macros in all`, config: UNTYPED, files: () => modules(5) },
  { name: "With types, macros in a fifth", config: TYPED, files: () => modules(1) },
  { name: "With types, macros in all", config: TYPED, files: () => modules(5) },
];

function configText(config: string, hasPlugin: boolean): string {
  return `import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";
${hasPlugin ? 'import aboveBelow from "above-below/eslint";' : ""}
export default defineConfig(${config}${hasPlugin ? ", aboveBelow.configs.recommended" : ""});`;
}

function time(cwd: string, config: string): number {
  const args = [join(root, "node_modules/eslint/bin/eslint.js"), "--config", config, "--format", "json", "src"];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0 && status !== 1) throw new Error(`ESLint failed in ${cwd}:\n${stderr}`);
  return performance.now() - start;
}

function measureRow({ name, config, files }: (typeof CASES)[number], index: number): Cell[] {
  const write = (file: string, text: string): string => writeWorkFile(`lint/${index}/${file}`, text);
  const folder = dirname(write("package.json", JSON.stringify({ type: "module" })));
  write("tsconfig.json", JSON.stringify({ compilerOptions: { module: "nodenext", strict: true, types: [] } }));
  write("without.js", configText(config, false));
  write("with.js", configText(config, true));
  for (const [file, text] of Object.entries(files())) write(`src/${file}`, text);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/above-below"), "junction");

  const [without, withPlugin]: [number[], number[]] = [[], []];
  const turns = [() => without.push(time(folder, "without.js")), () => withPlugin.push(time(folder, "with.js"))];
  for (let round = 0; round < ROUNDS; round++) for (const turn of turnOrder(turns.length, round)) turns[turn]!();
  return [name, milliseconds(median(without)), atMost(LIMIT, pairedRatio(withPlugin, without))];
}

export function measure(): Table[] {
  return [
    {
      title: "Linting",
      caption: `The \`eslint\` command with the plugin, against the same command and files without it. Target: at most ${LIMIT}x.`,
      columns: ["Files", "Without the plugin", "With it"],
      rows: CASES.map(measureRow),
    },
  ];
}
