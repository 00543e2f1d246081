// How fast small compiled pipelines run, against the same written by hand.
import type { Entry } from "../race/protocol.js";
import { race, type Schedule } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, type Cell, type Table, times, withSpread } from "../table.js";
import { writeWorkFile } from "../workspace.js";
import { type Case, CASES } from "./cases.js";
import { ORDERS_IN_A_CALL } from "./task.js";
import { compiled, handWritten, RIVALS, rivalsOf, writeHelpers } from "./variants.js";

export const RUN_TIME_LIMIT = 1.02;

const CLOSE: Schedule = { isolated: true, heats: 7, rounds: 24, warmUp: 60, turn: 2, sameResult: true };
// Some of the libraries take longer to reach their best speed.
const ROUGH: Schedule = { ...CLOSE, heats: 3, rounds: 7, warmUp: 300 };

function entry(item: Case, variant: string, code: string): Entry {
  const words = `${item.name} ${variant}`.toLowerCase().match(/\w+/g)!;
  const file = writeWorkFile(`run/${words.join("-")}.mjs`, code);
  return { module: require.resolve("./task.js"), args: [file, item.async ? "async" : "sync"] };
}

async function ownRow(item: Case): Promise<Cell[]> {
  const byHand = entry(item, "by hand", handWritten(item));
  const { hand, control, macros } = await race(
    { hand: byHand, control: byHand, macros: entry(item, "compiled", compiled(item)) },
    CLOSE,
  );
  return [
    item.name,
    `${((median(hand) / ORDERS_IN_A_CALL) * 1e6).toFixed(1)} ns`,
    withSpread(pairedRatio(control, hand)),
    atMost(RUN_TIME_LIMIT, pairedRatio(macros, hand)),
  ];
}

async function rivalRow(item: Case): Promise<Cell[]> {
  const variants: Record<string, Entry> = { hand: entry(item, "by hand", handWritten(item)) };
  for (const [name, code] of rivalsOf(item)) variants[name] = entry(item, name, code);
  const samples = await race(variants, ROUGH);
  const cell = (name: string) => times(pairedRatio(samples[name]!, samples.hand!).value);
  return [item.name, ...RIVALS.map(cell)];
}

export async function measure(): Promise<Table[]> {
  writeHelpers();
  const own: Cell[][] = [];
  const rivals: Cell[][] = [];
  for (const item of CASES) {
    own.push(await ownRow(item));
    if (item.steps) rivals.push(await rivalRow(item));
  }
  return [
    {
      title: "Run time of small pipelines",
      caption: `Against the same function written by hand. Target: at most ${RUN_TIME_LIMIT}x.`,
      columns: ["Pipeline", "By hand", "Control", "above-below"],
      rows: own,
    },
    {
      title: "Other ways to write them",
      caption: "Run time against the same hand-written functions. No target.",
      columns: ["Pipeline", ...RIVALS],
      rows: rivals,
    },
  ];
}
