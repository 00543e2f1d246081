// Measures one of our commands on a project with macros, against `tsc` on its nested twin.
import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { FLOOR_COLUMNS, floorCells } from "../floor/index.js";
import { writePublished, type Published, type Share } from "../published/index.js";
import { turnOrder } from "../race/race.js";
import { sample, type Sample } from "../sample.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, milliseconds, times, type Cell, type Table } from "../table.js";
import { root } from "../workspace.js";

export interface Command {
  name: "check" | "build";
  title: string;
  /** What is compared with what. */
  caption: string;
  tsc: string[];
  compilerOptions: object;
  /** Whether a run after an edit is timed too. */
  edits: boolean;
}

export interface Trial {
  version: string;
  typescript: "typescript" | "typescript-7";
  rounds: number;
  /** Only a `fifth` has targets, and it comes first. */
  shares: Share[];
  /** The targets, for a first run and for one after an edit. */
  firstLimit?: number;
  laterLimit?: number;
  /** Leaves out the run on ten times the input. */
  skipsGrowth?: boolean;
}

const [MEMORY_LIMIT, COPIES, GROWTH_LIMIT] = [2, 10, 13];
const BYTECODE = "above-below/bytecode";
const SHARES = { none: "no file", fifth: "a fifth of the files", all: "every file" };

export async function measureCommand(command: Command, trials: Trial[]): Promise<Table[]> {
  const [speed, growth, descriptions] = [[] as Cell[][], [] as Cell[][], new Map<Share, string>()];
  for (const trial of trials) {
    const { version, typescript, rounds, shares, firstLimit = Infinity, laterLimit = Infinity } = trial;
    const write = (share: Share, copies = 1, name: string = share) => {
      const options = { typescript, compilerOptions: command.compilerOptions, copies };
      return writePublished(`${command.name}/${version}-${name}-${copies}`, share, options);
    };
    const ours = [join(root, "dist/cli/main.js"), command.name];
    const [nested, baseline] = [write("none", 1, "nested"), [] as Sample[]];
    const cases = shares.map((share) => ({
      share,
      project: write(share),
      first: [] as Sample[],
      again: [] as Sample[],
      later: [] as Sample[],
    }));
    const turns = [
      async () => baseline.push(await firstRun(nested, ["node_modules/typescript/bin/tsc", ...command.tsc])),
      ...cases.map(({ project, first, again, later }) => async () => {
        first.push(await firstRun(project, ours));
        again.push(await (command.edits ? sample(project.folder, ours) : firstRun(project, ours, BYTECODE)));
        if (command.edits) later.push(await laterRun(project, ours));
      }),
    ];
    for (let round = 0; round < rounds; round++)
      for (const index of turnOrder(turns.length, round)) await turns[index]!();

    for (const { share, project, first, again, later } of cases) {
      descriptions.set(share, project.description);
      const cell = (samples: Sample[], limit: number): Cell =>
        atMost(share === "fifth" ? limit : Infinity, pairedRatio(timesOf(samples), timesOf(baseline)));
      const name = `${version}, macros in ${SHARES[share]}`;
      const memory = memoryCell(first, baseline);
      const stock = median(timesOf(baseline));
      const work = command.name === "build" ? (["twin", "expansion"] as const) : (["twin"] as const);
      speed.push([
        name,
        milliseconds(stock),
        cell(first, firstLimit),
        ...floorCells(stock, project.withMacros, ["delay", ...work]),
        cell(again, Infinity),
        ...(command.edits ? [cell(later, laterLimit)] : []),
        memory,
      ]);
    }
    if (trial.skipsGrowth) continue;
    const [small, large] = [median(timesOf(cases[0]!.first)), (await firstRun(write(shares[0]!, COPIES), ours)).time];
    const ratio = { text: times(large / small), missed: large / small > GROWTH_LIMIT };
    growth.push([version, `${milliseconds(small)} to ${milliseconds(large)}`, ratio]);
  }
  const project = `The project is ${descriptions.get("fifth")}.`;
  return [
    {
      title: command.title,
      caption: `${command.caption} ${project} Peak memory is that of a first run, counts all processes, and is to be at most ${MEMORY_LIMIT}x.`,
      columns: [
        "TypeScript",
        "tsc, nested",
        "First run",
        ...FLOOR_COLUMNS,
        command.edits ? "Floor: a full cache" : "Floor: all but the compiler",
        ...(command.edits ? ["After editing a file"] : []),
        "Peak memory",
      ],
      rows: speed,
    },
    {
      title: `${command.title} ten times the input`,
      caption: `A first run on ${COPIES} copies of that project, against one. Target: at most ${GROWTH_LIMIT}x.`,
      columns: ["TypeScript", "Time", "Growth"],
      rows: growth,
    },
  ];
}

/** With no outputs, and without this part of the cache. */
function firstRun({ folder }: Published, args: string[], part = ""): Promise<Sample> {
  for (const name of ["dist", `node_modules/.cache/${part}`])
    rmSync(join(folder, name), { recursive: true, force: true });
  return sample(folder, args);
}

function laterRun({ folder, rewritten }: Published, args: string[]): Promise<Sample> {
  appendFileSync(join(folder, rewritten[0]!), "// Edited.\n");
  return sample(folder, args);
}

function timesOf(samples: Sample[]): number[] {
  return samples.map(({ time }) => time);
}

function memoryCell(samples: Sample[], baseline: Sample[]): Cell {
  const peakOf = (samples: Sample[]) => median(samples.map(({ memory }) => memory));
  const [ours, theirs] = [peakOf(samples), peakOf(baseline)];
  if (Number.isNaN(ours)) return "not measured";
  return { text: `${times(ours / theirs)} of ${Math.round(theirs)} MB`, missed: ours / theirs > MEMORY_LIMIT };
}
