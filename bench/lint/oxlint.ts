// How long oxlint takes through `above-below exec`, against oxlint alone on the same program written with nesting.
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writePublished } from "../published/index.js";
import { turnOrder } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, milliseconds, type Table, withSpread } from "../table.js";
import { root } from "../workspace.js";
import type { Floor } from "./oxlint-floor.js";

const ROUNDS = 15;
const ROWS = [
  "After editing a file with macros",
  "After editing another file",
  "Floor: Node only starts oxlint's runs",
  "Floor: meanwhile it reads each file once",
  "Floor: and makes the edited file's twin",
];
const SUITE = join(root, "test/hosts/linters");
const OXLINT = [join(SUITE, "node_modules/oxlint/bin/oxlint"), "-f", "unix", "src"];

function time(cwd: string, args: string[]): number {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`oxlint failed in ${cwd}:\n${stdout}${stderr}`);
  return performance.now() - start;
}

/** Gives a copy of the project as it rests in each of the mirrors that `exec` has made. */
function copyMirrors(project: string, to: string): string[] {
  const homes = join(project, "node_modules/.cache/above-below/lint");
  const names = readdirSync(homes).filter((name) => existsSync(join(homes, name, project)));
  if (names.length === 0) throw new Error(`No mirror rests in ${homes}.`);
  return names.map((name) => (cpSync(join(homes, name, project), join(to, name), { recursive: true }), join(to, name)));
}

function measureIn(folder: string): Table {
  const [nested, threaded] = (["none", "fifth"] as const).map((share) => {
    const project = writePublished(`oxlint/${share}`, share, { copies: 4 });
    cpSync(project.folder, join(folder, share), { recursive: true });
    return { ...project, folder: join(folder, share) };
  });
  const { files, rewritten, description } = threaded!;
  const through = () => time(threaded!.folder, [join(root, "dist/cli/main.js"), "exec", ...OXLINT]);
  const afterEditing = (edited: string[]) => (round: number) => {
    appendFileSync(join(threaded!.folder, edited[round]!), "\nexport const edited = 1;\n");
    return through();
  };
  const first = through();
  const list = join(folder, "files.json");
  writeFileSync(list, JSON.stringify(files));
  const runs = { args: OXLINT, folders: copyMirrors(threaded!.folder, join(folder, "mirrors")) };
  const floor = (job: Floor) => time(threaded!.folder, [require.resolve("./oxlint-floor.js"), JSON.stringify(job)]);
  const turns = [
    () => time(folder, ["-e", "0"]),
    () => time(nested!.folder, OXLINT),
    afterEditing(rewritten),
    afterEditing(files.filter((file) => !rewritten.includes(file))),
    () => floor(runs),
    () => floor({ ...runs, list }),
    (round: number) => floor({ ...runs, list, edited: rewritten[round]! }),
  ];
  const times = turns.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const turn of turnOrder(turns.length, round)) times[turn]!.push(turns[turn]!(round));
  }
  const [node, alone, ...edits] = times as [number[], number[], ...number[][]];
  const allowed = alone.map((it, round) => node[round]! + 2 * it);
  return {
    title: "oxlint",
    caption:
      `\`above-below exec oxlint\` on ${description}, against \`oxlint\` alone on the source as published, which takes ${milliseconds(median(alone))}. ` +
      `Target after an edit: at most twice that plus Node's own start, which takes ${milliseconds(median(node))}.`,
    columns: ["Run", "Through `exec`", "Against oxlint", "Against the target"],
    rows: [
      ...ROWS.map((name, index) => [
        name,
        milliseconds(median(edits[index]!)),
        withSpread(pairedRatio(edits[index]!, alone)),
        atMost(name.startsWith("Floor") ? Infinity : 1, pairedRatio(edits[index]!, allowed)),
      ]),
      [
        "The first, measured once",
        milliseconds(first),
        withSpread(
          pairedRatio(
            alone.map(() => first),
            alone,
          ),
        ),
        "",
      ],
    ],
  };
}

export function measure(): Table[] {
  createRequire(join(root, "package.json"))("./test/support/install.js").installProject(SUITE);
  // Not in the checkout, whose .gitignore would hide the files from oxlint.
  const folder = mkdtempSync(join(tmpdir(), "above-below-bench-"));
  try {
    return [measureIn(folder)];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
