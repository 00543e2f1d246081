// How long oxlint takes through `above-below exec`, against oxlint alone on the same program written with nesting.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { moduleText, TOOLS } from "../check/sources.js";
import { turnOrder } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { type Cell, milliseconds, type Table, withSpread } from "../table.js";
import { root } from "../workspace.js";

const ROUNDS = 5;
const SUITE = join(root, "test/hosts/linters");
const OXLINT = join(SUITE, "node_modules/oxlint/bin/oxlint");

const CASES = [
  { name: "50 modules, macros in none", modules: 50, fifths: 0 },
  { name: "50 modules, macros in a fifth", modules: 50, fifths: 1 },
  { name: "500 modules, macros in a fifth", modules: 500, fifths: 1 },
  { name: "500 modules, macros in all", modules: 500, fifths: 5 },
];

function writeProject(folder: string, modules: number, fifths: number): string {
  mkdirSync(join(folder, "src"), { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  writeFileSync(join(folder, "src/tools.ts"), TOOLS);
  for (let n = 0; n < modules; n++) writeFileSync(join(folder, `src/orders-${n}.ts`), moduleText(n, n % 5 < fifths));
  return folder;
}

function time(cwd: string, ...args: string[]): number {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...args, "-f", "unix", "src"], {
    cwd,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`oxlint failed in ${cwd}:\n${stdout}${stderr}`);
  return performance.now() - start;
}

function measureRow({ name, modules, fifths }: (typeof CASES)[number]): Cell[] {
  // Not in the checkout, whose .gitignore would hide the files from oxlint.
  const folder = mkdtempSync(join(tmpdir(), "above-below-bench-"));
  try {
    const nested = writeProject(join(folder, "nested"), modules, 0);
    const threaded = writeProject(join(folder, "threaded"), modules, fifths);
    const [alone, through]: [number[], number[]] = [[], []];
    const turns = [
      () => alone.push(time(nested, OXLINT)),
      () => through.push(time(threaded, join(root, "dist/cli/main.js"), "exec", OXLINT)),
    ];
    for (let round = 0; round < ROUNDS; round++) for (const turn of turnOrder(turns.length, round)) turns[turn]!();
    return [name, milliseconds(median(alone)), milliseconds(median(through)), withSpread(pairedRatio(through, alone))];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function measure(): Table[] {
  createRequire(join(root, "package.json"))("./test/support/install.js").installProject(SUITE);
  return [
    {
      title: "oxlint",
      caption: "`above-below exec oxlint`, against `oxlint` alone on the nested twin. It has no target.",
      columns: ["Files", "Alone", "Through `exec`", "Ratio"],
      rows: CASES.map(measureRow),
    },
  ];
}
