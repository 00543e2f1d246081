// How long `above-below build` takes, against `tsc` on the same project written by hand.
import { COLUMNS, describeProject, measureRows, type Trial } from "../check/against-tsc.js";
import type { Table } from "../table.js";

const BUILD = { command: "build", tsc: [], options: { outDir: "dist", declaration: true, sourceMap: true } } as const;

const TRIALS: Trial[] = [
  { ...BUILD, version: "6.0", dependency: "typescript", rounds: 3 },
  { ...BUILD, version: "7.1", dependency: "typescript-7", rounds: 5 },
];

export function measure(modules = 200): Table[] {
  const caption =
    `\`above-below build\` against \`tsc\` on ${describeProject(modules)}. ` +
    "Both write JavaScript, source maps and declarations, and neither is incremental.";
  return [{ title: "Building", caption, columns: COLUMNS, rows: TRIALS.flatMap((it) => measureRows(it, modules)) }];
}
