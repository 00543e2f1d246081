// How long `above-below check` takes, against `tsc --noEmit` on the same project written by hand.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { turnOrder } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, type Cell, milliseconds, type Table } from "../table.js";
import { root, writeWorkFile } from "../workspace.js";
import { moduleText, TOOLS } from "./sources.js";

const MODULES = 200;

// 5.9 takes the same path as 6.0. On 7 only a warm cache has a target, since parsing takes as long as all of its work.
const COMPILERS = [
  { version: "6.0", dependency: "typescript", rounds: 3, limit: 1.15, limitsFirstRun: true },
  { version: "7.1", dependency: "typescript-7", rounds: 7, limit: 1.5, limitsFirstRun: false },
];

const SHARES = [
  { name: "a fifth of the files", fifths: 1, hasTarget: true },
  { name: "every file", fifths: 5, hasTarget: false },
];

const TSC = ["node_modules/typescript/bin/tsc", "--noEmit"];
const CHECK = [join(root, "dist/cli/main.js"), "check"];

// What `tsc --init` suggests for a Node project.
const compilerOptions = {
  module: "nodenext",
  target: "esnext",
  lib: ["esnext"],
  types: ["node"],
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  isolatedModules: true,
  moduleDetection: "force",
  skipLibCheck: true,
};

/** Gives the project's folder. */
function writeProject(name: string, dependency: string, usesMacros: (module: number) => boolean): string {
  const write = (file: string, text: string) => writeWorkFile(`check/${dependency}/${name}/${file}`, text);
  const folder = dirname(write("package.json", JSON.stringify({ type: "module" })));
  write("tsconfig.json", JSON.stringify({ compilerOptions }));
  write("tools.ts", TOOLS);
  for (let n = 0; n < MODULES; n++) write(`orders-${n}.ts`, moduleText(n, usesMacros(n)));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(root, "node_modules", dependency), join(folder, "node_modules/typescript"), "junction");
  symlinkSync(root, join(folder, "node_modules/above-below"), "junction");
  return folder;
}

/** By the clock, from the start of the process to its end, since TypeScript 7 works on several cores. */
function time(cwd: string, args: string[]): number {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`The project in ${cwd} does not pass:\n${stdout}${stderr}`);
  return performance.now() - start;
}

function firstRun(folder: string): number {
  rmSync(join(folder, "node_modules/.cache"), { recursive: true, force: true });
  return time(folder, CHECK);
}

function laterRun(folder: string): number {
  appendFileSync(join(folder, "orders-0.ts"), "// Edited.\n");
  return time(folder, CHECK);
}

function measureRows({ version, dependency, rounds, limit, limitsFirstRun }: (typeof COMPILERS)[number]): Cell[][] {
  const byHand = writeProject("by-hand", dependency, () => false);
  const projects = SHARES.map(({ name, fifths, hasTarget }) => ({
    name,
    hasTarget,
    folder: writeProject(`fifths-${fifths}`, dependency, (n) => n % 5 < fifths),
    first: [] as number[],
    later: [] as number[],
  }));
  const baseline: number[] = [];
  const turns = [
    () => baseline.push(time(byHand, TSC)),
    ...projects.map(({ folder, first, later }) => () => [first.push(firstRun(folder)), later.push(laterRun(folder))]),
  ];
  for (let round = 0; round < rounds; round++) for (const index of turnOrder(turns.length, round)) turns[index]!();
  const cell = (samples: number[], hasTarget: boolean): Cell =>
    atMost(hasTarget ? limit : Infinity, pairedRatio(samples, baseline));
  return projects.map(({ name, hasTarget, first, later }) => [
    `${version}, macros in ${name}`,
    milliseconds(median(baseline)),
    cell(first, hasTarget && limitsFirstRun),
    cell(later, hasTarget),
  ]);
}

export function measure(): Table[] {
  const lines = MODULES * moduleText(1, false).split("\n").length;
  return [
    {
      title: "Type checking",
      caption:
        `\`above-below check\` against \`tsc --noEmit\` on the same ${MODULES} modules ` +
        `(${lines.toLocaleString("en")} lines) written by hand. ` +
        "Targets, with macros in a fifth of the files: at most 1.15x on TypeScript 6, and 1.5x on 7 after the first run.",
      columns: ["TypeScript", "tsc, by hand", "First run", "After editing a file"],
      rows: COMPILERS.flatMap(measureRows),
    },
  ];
}
