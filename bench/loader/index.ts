// How long a program takes to start under the Node loader, against tsx on the same program written by hand.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { moduleText } from "../check/sources.js";
import { turnOrder } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, milliseconds, type Table } from "../table.js";
import { writeWorkFile } from "../workspace.js";

const LIMIT = 1;
const ROUNDS = 3;
const MODULES = 200;

const TOOLS = `export const withLock = (key: number, run: () => unknown) => run();
export const groupBy = () => new Map();
`;
const MAIN = `${Array.from({ length: MODULES }, (_, n) => `import * as orders${n} from "./orders-${n}.js";`).join("\n")}
const all = [${Array.from({ length: MODULES }, (_, n) => `orders${n}`).join(", ")}];
console.log(all.reduce((sum, { total, parseLine }) => sum + total({ lines: [parseLine("a,2,3")] }), 0));
`;

const CASES = [
  { name: "tsx", loader: "tsx", fifths: 0 },
  { name: "Macros in no file", loader: "above-below/register", fifths: 0 },
  { name: "Macros in a fifth", loader: "above-below/register", fifths: 1 },
  { name: "Macros in every file", loader: "above-below/register", fifths: 5 },
];

/** Its root has no package.json, so `above-below` names the checkout there. */
function writeProject(index: number, fifths: number): string {
  const write = (file: string, text: string): string => writeWorkFile(`loader/${index}/${file}`, text);
  write("src/package.json", JSON.stringify({ type: "module" }));
  write("src/tools.ts", TOOLS);
  write("src/main.ts", MAIN);
  for (let n = 0; n < MODULES; n++) write(`src/orders-${n}.ts`, moduleText(n, n % 5 < fifths));
  return dirname(write("tsconfig.json", JSON.stringify({ compilerOptions: { module: "nodenext", strict: true } })));
}

/** Ours keeps its cache in the nearest node_modules, and tsx in the temporary folder. */
function cacheOf(folder: string): string {
  return join(folder, "node_modules");
}

function time(cwd: string, loader: string): number {
  const env = { ...process.env, TMPDIR: cacheOf(cwd), TEMP: cacheOf(cwd) };
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, ["--import", loader, "src/main.ts"], {
    cwd,
    env,
    encoding: "utf8",
  });
  if (stdout !== `${MODULES * 6}\n`) throw new Error(`The program failed in ${cwd}:\n${stdout}${stderr}`);
  return performance.now() - start;
}

export function measure(): Table[] {
  const runs = CASES.map((it, index) => ({
    ...it,
    folder: writeProject(index, it.fifths),
    cold: [] as number[],
    warm: [] as number[],
  }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const turn of turnOrder(runs.length, round)) {
      const { folder, loader, cold, warm } = runs[turn]!;
      rmSync(cacheOf(folder), { recursive: true, force: true });
      mkdirSync(cacheOf(folder));
      cold.push(time(folder, loader));
      warm.push(time(folder, loader));
    }
  }
  const tsx = runs[0]!;
  return [
    {
      title: "Starting a program",
      caption: `\`node --import above-below/register\` against \`node --import tsx\` on the same ${MODULES} modules written by hand. Target: at most ${LIMIT}x.`,
      columns: ["Program", "With an empty cache", "With a full cache"],
      rows: [
        [tsx.name, milliseconds(median(tsx.cold)), milliseconds(median(tsx.warm))],
        ...runs
          .slice(1)
          .map(({ name, cold, warm }) => [
            name,
            atMost(LIMIT, pairedRatio(cold, tsx.cold)),
            atMost(LIMIT, pairedRatio(warm, tsx.warm)),
          ]),
      ],
    },
  ];
}
