// Counts the instructions of a pipeline whose time is too close to its twin's for a clock to tell.
import { execFile, spawnSync } from "node:child_process";
import { devNull } from "node:os";
import { promisify } from "node:util";
import { type Table, times } from "../table.js";
import { writeWorkFile } from "../workspace.js";
import { CASES } from "./cases.js";
import { RUN_TIME_LIMIT } from "./pipelines.js";
import { ORDERS_IN_A_CALL } from "./task.js";
import { compiled, handWritten, writeHelpers } from "./variants.js";

const NAME = "`thread.maybe`";
/** The shorter run takes in Node's start and all the optimising, so the difference is the optimised code alone. */
const [FEW, MANY] = [500, 2500];

async function count(file: string, calls: number): Promise<number> {
  const script = `require(${JSON.stringify(require.resolve("./task.js"))}).prepare(${JSON.stringify(file)}, "sync")
    .then((task) => { for (let call = 0; call < ${calls}; call++) task(); })`;
  const valgrind = ["--tool=cachegrind", "--cache-sim=no", `--cachegrind-out-file=${devNull}`];
  const node = [process.execPath, "--predictable", "--single-threaded", "-e", script];
  const { stderr } = await promisify(execFile)("valgrind", [...valgrind, ...node]);
  const total = /I\s+refs:\s+([\d,]+)/.exec(stderr)?.[1];
  if (!total) throw new Error(stderr);
  return Number(total.replaceAll(",", ""));
}

/** A count does not depend on what else the machine does, so the runs may overlap. */
async function perCall(variant: string, code: string): Promise<number> {
  const file = writeWorkFile(`run/counted-${variant}.mjs`, code);
  const [many, few] = await Promise.all([count(file, MANY), count(file, FEW)]);
  return (many - few) / ((MANY - FEW) * ORDERS_IN_A_CALL);
}

export async function measure(): Promise<Table[]> {
  const table = { title: "Instructions", columns: ["Pipeline", "By hand", "above-below", "Ratio"] };
  if (spawnSync("valgrind", ["--version"]).status !== 0)
    return [{ ...table, caption: "Skipped: counting instructions needs `valgrind`, which was not found.", rows: [] }];
  writeHelpers();
  const item = CASES.find(({ name }) => name === NAME)!;
  const [hand, macros] = await Promise.all([
    perCall("by-hand", handWritten(item)),
    perCall("compiled", compiled(item)),
  ]);
  const ratio = { text: times(macros / hand), missed: parseFloat(times(macros / hand)) > RUN_TIME_LIMIT };
  const caption = `For one call of optimised code, with the loop around it, as Valgrind counts them. Target: at most ${RUN_TIME_LIMIT}x.`;
  return [{ ...table, caption, rows: [[NAME, hand.toFixed(1), macros.toFixed(1), ratio]] }];
}
