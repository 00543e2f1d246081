// How long `above-below check` takes, against `tsc --noEmit` on the nested twin.
import type { Table } from "../table.js";
import { measureCommand } from "./against-tsc.js";

export function measure(): Promise<Table[]> {
  const caption =
    "`above-below check` against `tsc --noEmit` on the nested twin. Targets, with macros in a fifth of the files: " +
    "after an edit at most 1.1x on TypeScript 6 and 1.5x on 7, and 2x for a first run on 7.";
  // 5.9 takes the same path as 6.0, whose growth shows in the section `build`.
  return measureCommand(
    { name: "check", title: "Type checking", caption, tsc: ["--noEmit"], compilerOptions: {}, edits: true },
    [
      { version: "6.0", typescript: "typescript", rounds: 7, shares: ["fifth"], laterLimit: 1.1, skipsGrowth: true },
      {
        version: "7.1",
        typescript: "typescript-7",
        rounds: 9,
        shares: ["fifth", "all", "none"],
        firstLimit: 2,
        laterLimit: 1.5,
      },
    ],
  );
}
