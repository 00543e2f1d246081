// The compiler's two ways in on real files, `transform` on dense ones, and the cost of loading the Vite plugin.
import { spawnSync } from "node:child_process";
import { race, type Schedule, turnOrder } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, type Cell, milliseconds, type Table, withSpread } from "../table.js";
import { root } from "../workspace.js";
import { entry, sourceFile } from "./entries.js";
import { LEAST, realFiles, realSources } from "./real-files.js";
import { SHAPES } from "./sources.js";
import type { Way } from "./task.js";

const SCHEDULE: Schedule = { isolated: false, heats: 1, rounds: 9, warmUp: 1500, turn: 200, sameResult: false };
/** V8 goes on optimising for the first thousand files or so, and the time that this takes is counted. */
const SETTLED: Schedule = { ...SCHEDULE, rounds: 30, warmUp: 8000 };

async function row(
  name: string,
  base: Way,
  way: Way,
  files: string[],
  limit?: number,
  schedule = SCHEDULE,
): Promise<Cell[]> {
  const samples = await race({ base: entry(base, ...files), ours: entry(way, ...files) }, schedule);
  const ratio = pairedRatio(samples.ours, samples.base);
  const judged = limit ? [atMost(limit, ratio), `${limit}x`] : [withSpread(ratio), ""];
  return [name, milliseconds(median(samples.base)), ...judged];
}

/** The milliseconds that `code` takes in a new process. */
function coldTime(code: string): number {
  const script = `const start = performance.now(); (async () => { ${code} })().then(() => console.log(performance.now() - start))`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ["-e", script], { cwd: root, encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return Number(stdout);
}

function loadingRows(): Cell[][] {
  const plugin = 'require("above-below/vite")();';
  const scripts = ['require("@babel/core").transformSync("", { configFile: false })', plugin];
  scripts.push(`${plugin} require("above-below/compiler")`);
  const samples = scripts.map((): number[] => []);
  for (let round = 0; round < 9; round++) {
    for (const index of turnOrder(scripts.length, round)) samples[index]!.push(coldTime(scripts[index]!));
  }
  return ["Loading `above-below/vite`, against Babel", "The same, once a file needs the compiler"].map((name, at) => [
    name,
    milliseconds(median(samples[0]!)),
    atMost(0.33, pairedRatio(samples[at + 1]!, samples[0]!)),
    "0.33x",
  ]);
}

export async function measure(): Promise<Table[]> {
  const files = realFiles();
  const rows = [
    await row("The Vite plugin with its map, against `@babel/parser`", "parser", "vite", files, 2.5),
    await row("The same, without the cache", "parser", "transform", files, 2.5),
    await row("Floor: the same, with only `thread(0)` added", "parser", "transform", realFiles("least", LEAST)),
    await row("The Vite plugin, for files that it has expanded before", "parser", "vite again", files, 2.5),
    await row("The Babel plugin, against an idle one", "idle", "macros", files, 1.2),
    await row("The same, after 8 s of warm-up in place of 1.5 s", "idle", "macros", files, 1.2, SETTLED),
    ...loadingRows(),
  ];
  for (const shape of SHAPES) {
    const dense = [sourceFile(shape, "macros", 3000)];
    rows.push(await row(`\`transform\` of 3,000 ${shape.name}, against the parser`, "parser", "transform", dense));
  }
  const lines = realSources().join("").split("\n").length.toLocaleString("en");
  const caption = `The first six rows are ${files.length} files of rxjs's source, those over 3 kB (${lines} lines), with one function of macros added to each. The Vite plugin writes to its cache later, which is not timed.`;
  return [{ title: "Compile time", caption, columns: ["Measure", "Baseline", "above-below", "Target"], rows }];
}
