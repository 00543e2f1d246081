// How long `above-below check` takes, against `tsc --noEmit` on the same project written by hand.
import type { Table } from "../table.js";
import { COLUMNS, describeProject, measureRows, type Trial } from "./against-tsc.js";

const CHECK = { command: "check", tsc: ["--noEmit"], options: {} } as const;

// 5.9 takes the same path as 6.0. On 7 only a warm cache has a target, since parsing takes as long as all of its work.
const TRIALS: Trial[] = [
  { ...CHECK, version: "6.0", dependency: "typescript", rounds: 3, firstLimit: 1.15, laterLimit: 1.15 },
  { ...CHECK, version: "7.1", dependency: "typescript-7", rounds: 7, laterLimit: 1.5 },
];

export function measure(modules = 200): Table[] {
  const caption =
    `\`above-below check\` against \`tsc --noEmit\` on ${describeProject(modules)}. ` +
    "Targets, with macros in a fifth of the files: at most 1.15x on TypeScript 6, and 1.5x on 7 after the first run.";
  return [
    { title: "Type checking", caption, columns: COLUMNS, rows: TRIALS.flatMap((it) => measureRows(it, modules)) },
  ];
}
