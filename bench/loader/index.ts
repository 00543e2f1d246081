// How long a program takes to start under the Node loader, against tsx on the same program written with nesting.
import { FLOOR_COLUMNS, floorCells } from "../floor/index.js";
import { MAIN_PRINTS, writePublished } from "../published/index.js";
import { pairedRatio, median } from "../statistics.js";
import { atMost, milliseconds, type Table } from "../table.js";
import { coldAndWarm } from "./starts.js";

const [FIRST_LIMIT, LATER_LIMIT] = [1.3, 1];

const CASES = [
  { name: "tsx", loader: "tsx", share: "none" },
  { name: "Macros in no file", loader: "above-below/register", share: "none" },
  { name: "Macros in a fifth", loader: "above-below/register", share: "fifth" },
  { name: "Macros in every file", loader: "above-below/register", share: "all" },
] as const;

export function measure(): Table[] {
  const projects = CASES.map(({ share }, index) => writePublished(`loader/${index}`, share));
  const commands = CASES.map(({ loader }, index) => ({
    folder: projects[index]!.folder,
    command: [process.execPath, "--import", loader, "src/main.ts"],
  }));
  const [tsx, ...ours] = coldAndWarm(commands, MAIN_PRINTS, 5);
  return [
    {
      title: "Starting a program",
      caption:
        `\`node --import above-below/register\` against \`node --import tsx\` on the source as published. The last row is ${projects.at(-1)!.description}. ` +
        `Targets: at most ${FIRST_LIMIT}x with an empty cache, and ${LATER_LIMIT}x with a full one.`,
      columns: ["Program", "With an empty cache", ...FLOOR_COLUMNS, "With a full cache"],
      rows: [
        ["tsx", milliseconds(median(tsx!.cold)), "", "", milliseconds(median(tsx!.warm))],
        ...ours.map(({ cold, warm }, index) => [
          CASES[index + 1]!.name,
          atMost(FIRST_LIMIT, pairedRatio(cold, tsx!.cold)),
          ...floorCells(median(tsx!.cold), projects[index + 1]!.withMacros, ["expansion"]),
          atMost(LATER_LIMIT, pairedRatio(warm, tsx!.warm)),
        ]),
      ],
    },
  ];
}
