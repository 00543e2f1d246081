// Whether the compiler's time and memory grow in step with its input.
import { race, type Schedule } from "../race/race.js";
import { withRunners } from "../race/runners.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, type Cell, milliseconds, type Table, times } from "../table.js";
import { entry, sourceFile } from "./entries.js";
import { type Shape, SHAPES } from "./sources.js";
import type { Way } from "./task.js";

/** The larger is the most steps that a thread may have. */
const [SMALL, LARGE] = [500, 5000];

/** What "about ten times" is taken to mean. */
const GROWTH_LIMIT = 13;

const GROWTH: Schedule = { isolated: false, heats: 1, rounds: 5, warmUp: 800, turn: 300, sameResult: false };

const NAMES: Partial<Record<Way, string>> = { macros: "Babel", transform: "`transform`", parser: "the parser alone" };

async function growthRow(shape: Shape, way: Way): Promise<Cell[]> {
  const small = entry(way, sourceFile(shape, "macros", SMALL));
  const large = entry(way, sourceFile(shape, "macros", LARGE));
  const samples = await race({ small, large }, GROWTH);
  const [few, many] = await withRunners([[small], [large]], (runners) =>
    // The first call also loads parts of Babel.
    Promise.all(runners.map((runner) => runner.time(1).then(() => runner.allocated()))),
  );
  const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;
  return [
    `${shape.name}, ${NAMES[way]}`,
    `${milliseconds(median(samples.small))} to ${milliseconds(median(samples.large))}`,
    atMost(way === "parser" ? Infinity : GROWTH_LIMIT, pairedRatio(samples.large, samples.small)),
    `${megabytes(few!)} to ${megabytes(many!)}`,
    { text: times(many! / few!), missed: many! / few! > GROWTH_LIMIT },
  ];
}

export async function measure(): Promise<Table[]> {
  const rows: Cell[][] = [];
  for (const way of ["transform", "macros", "parser"] as const)
    for (const shape of SHAPES) rows.push(await growthRow(shape, way));
  return [
    {
      title: "Ten times the input",
      caption:
        `\`transform\`, and a whole Babel pass with the plugin, from ${SMALL} to ${LARGE.toLocaleString("en")}. ` +
        `Target: about ten times, taken as at most ${GROWTH_LIMIT}x.`,
      columns: ["Source", "Time", "Growth", "Memory allocated", "Growth"],
      rows,
    },
  ];
}
