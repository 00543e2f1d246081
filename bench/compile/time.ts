// How long the plugin takes, against Babel doing nothing to the same source.
import type { Entry } from "../race/protocol.js";
import { race, type Schedule } from "../race/race.js";
import { median, pairedRatio, type Ratio } from "../statistics.js";
import { atMost, type Cell, milliseconds, type Table, times, withSpread } from "../table.js";
import { writeWorkFile } from "../workspace.js";
import { entry, sourceFile } from "./entries.js";
import { plainModule, type Shape, SHAPES } from "./sources.js";

const SIZE = 3000;
const TIME_LIMIT = 1.5;
const UNUSED_LIMIT = 1.02;

// Nearly all the code that runs is Babel's, and it takes many seconds to settle. One process gives each variant the
// same Babel.
const LARGE_FILE: Schedule = { isolated: false, heats: 1, rounds: 8, warmUp: 1500, turn: 400, sameResult: false };
const HACK: Schedule = { ...LARGE_FILE, rounds: 3, warmUp: 600 };
const SMALL_FILE: Schedule = { isolated: false, heats: 1, rounds: 1500, warmUp: 1500, turn: 1, sameResult: true };

/** In a race of its own, as it may overflow the stack, and the nodes that it makes could slow the idle pass. */
async function hackCell(idle: Entry, hack: Entry, ours: Ratio): Promise<Cell> {
  try {
    const samples = await race({ idle, hack }, HACK);
    const { value } = pairedRatio(samples.hack, samples.idle);
    return { text: times(value), missed: value <= ours.value };
  } catch (error) {
    if (String(error).includes("Maximum call stack size exceeded")) return "stack overflow";
    throw error;
  }
}

async function timeRow(shape: Shape): Promise<Cell[]> {
  const file = sourceFile(shape, "macros", SIZE);
  const idle = entry("idle", file);
  const samples = await race(
    { idle, control: idle, crawl: entry("crawl", file), macros: entry("macros", file) },
    LARGE_FILE,
  );
  const ours = pairedRatio(samples.macros, samples.idle);
  return [
    `${SIZE.toLocaleString("en")} ${shape.name}`,
    milliseconds(median(samples.idle)),
    withSpread(pairedRatio(samples.control, samples.idle)),
    times(pairedRatio(samples.crawl, samples.idle).value),
    atMost(TIME_LIMIT, ours),
    await hackCell(idle, entry("hack", sourceFile(shape, "hack", SIZE)), ours),
  ];
}

async function unusedRow(): Promise<Cell[]> {
  const file = writeWorkFile("compile/plain.js", plainModule());
  const { idle, control, macros, hack } = await race(
    {
      idle: entry("idle", file),
      control: entry("idle", file),
      macros: entry("macros", file),
      hack: entry("hack", file),
    },
    SMALL_FILE,
  );
  return [
    "no import of the package",
    milliseconds(median(idle)),
    withSpread(pairedRatio(control, idle)),
    "",
    atMost(UNUSED_LIMIT, pairedRatio(macros, idle)),
    times(pairedRatio(hack, idle).value),
  ];
}

export async function measure(): Promise<Table[]> {
  const rows: Cell[][] = [];
  for (const shape of SHAPES) rows.push(await timeRow(shape));
  rows.push(await unusedRow());
  return [
    {
      title: "The Babel plugin on dense files",
      caption:
        `Against Babel with an idle plugin. Targets: at most ${TIME_LIMIT}x and less than the Hack plugin; ` +
        `at most ${UNUSED_LIMIT}x without the import.`,
      columns: ["Source", "Idle plugin", "Control", "A scope crawl alone", "above-below", "Hack plugin"],
      rows,
    },
  ];
}
