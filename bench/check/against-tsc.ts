// Times one of our commands on a project with macros, against `tsc` on the same project written by hand.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { turnOrder } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, type Cell, milliseconds } from "../table.js";
import { root, writeWorkFile } from "../workspace.js";
import { moduleText, TOOLS } from "./sources.js";

export interface Trial {
  command: "check" | "build";
  tsc: readonly string[];
  /** Added to the project's compiler options. */
  options: object;
  version: string;
  dependency: string;
  rounds: number;
  /** The targets, for a first run and for one after an edit. */
  firstLimit?: number;
  laterLimit?: number;
}

export const COLUMNS = ["TypeScript", "tsc, by hand", "First run", "After editing a file"];

const SHARES = [
  { name: "a fifth of the files", fifths: 1, hasTarget: true },
  { name: "every file", fifths: 5, hasTarget: false },
];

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
function writeProject(name: string, trial: Trial, modules: number, usesMacros: (module: number) => boolean): string {
  const { command, dependency, options } = trial;
  const write = (file: string, text: string) => writeWorkFile(`${command}/${dependency}/${name}/${file}`, text);
  const folder = dirname(write("package.json", JSON.stringify({ type: "module" })));
  write("tsconfig.json", JSON.stringify({ compilerOptions: { ...compilerOptions, ...options } }));
  write("tools.ts", TOOLS);
  for (let n = 0; n < modules; n++) write(`orders-${n}.ts`, moduleText(n, usesMacros(n)));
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

function firstRun(folder: string, args: string[]): number {
  rmSync(join(folder, "node_modules/.cache"), { recursive: true, force: true });
  return time(folder, args);
}

function laterRun(folder: string, args: string[]): number {
  appendFileSync(join(folder, "orders-0.ts"), "// Edited.\n");
  return time(folder, args);
}

export function measureRows(trial: Trial, modules: number): Cell[][] {
  const { version, rounds, firstLimit = Infinity, laterLimit = Infinity } = trial;
  const [ours, tsc] = [
    [join(root, "dist/cli/main.js"), trial.command],
    ["node_modules/typescript/bin/tsc", ...trial.tsc],
  ];
  const byHand = writeProject("by-hand", trial, modules, () => false);
  const projects = SHARES.map(({ name, fifths, hasTarget }) => ({
    name,
    hasTarget,
    folder: writeProject(`fifths-${fifths}`, trial, modules, (n) => n % 5 < fifths),
    first: [] as number[],
    later: [] as number[],
  }));
  const baseline: number[] = [];
  const turns = [
    () => baseline.push(time(byHand, tsc)),
    ...projects.map(({ folder, first, later }) => () => [
      first.push(firstRun(folder, ours)),
      later.push(laterRun(folder, ours)),
    ]),
  ];
  for (let round = 0; round < rounds; round++) for (const index of turnOrder(turns.length, round)) turns[index]!();
  const cell = (samples: number[], limit: number): Cell => atMost(limit, pairedRatio(samples, baseline));
  return projects.map(({ name, hasTarget, first, later }) => [
    `${version}, macros in ${name}`,
    milliseconds(median(baseline)),
    cell(first, hasTarget ? firstLimit : Infinity),
    cell(later, hasTarget ? laterLimit : Infinity),
  ]);
}

export function describeProject(modules: number): string {
  const lines = modules * moduleText(1, false).split("\n").length;
  return `the same ${modules} modules (${lines.toLocaleString("en")} lines) written by hand`;
}
