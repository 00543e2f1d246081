// How long `above-below build` takes, against `tsc` on the nested twin.
import { measureCommand } from "../check/against-tsc.js";
import type { Table } from "../table.js";

export function measure(): Promise<Table[]> {
  const caption =
    "`above-below build` against `tsc` on the nested twin. Both write JavaScript, source maps and declarations, " +
    "and neither is incremental. Targets for a first run: at most 1.3x on TypeScript 6, and 2.5x on 7.";
  const compilerOptions = { outDir: "dist", declaration: true, sourceMap: true };
  return measureCommand({ name: "build", title: "Building", caption, tsc: [], compilerOptions, edits: false }, [
    { version: "6.0", typescript: "typescript", rounds: 11, shares: ["fifth"], firstLimit: 1.3 },
    { version: "7.1", typescript: "typescript-7", rounds: 11, shares: ["fifth"], firstLimit: 2.5 },
  ]);
}
