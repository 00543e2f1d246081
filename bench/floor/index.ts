// What a first run cannot do without, measured apart from the tool that it serves.
import { execFileSync } from "node:child_process";
import { median } from "../statistics.js";
import { times } from "../table.js";
import type { Work } from "./process.js";

export const FLOOR_COLUMNS = ["Floor: one parse", "Floor: the compiler"];

/** In a new process, from before anything is loaded. */
function coldTime(files: string[], work: Work[]): number {
  const args = [require.resolve("./process.js"), ...work];
  const once = () => Number(execFileSync(process.execPath, args, { input: JSON.stringify(files), encoding: "utf8" }));
  return median([once(), once(), once()]);
}

/** The ratios if the stock tool's time grew only by a parse of the files, and only by `work` on them. */
export function floorCells(stock: number, files: string[], work: Work[]): string[] {
  const parse: Work[] = work.includes("delay") ? ["delay", "parse"] : ["parse"];
  return [coldTime(files, parse), coldTime(files, work)].map((time) => times((stock + time) / stock));
}
