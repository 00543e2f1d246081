// How long oxlint takes through `above-below exec`, against oxlint alone on the same program written with nesting.
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writePublished } from "../published/index.js";
import { turnOrder } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, milliseconds, type Table, withSpread } from "../table.js";
import { root } from "../workspace.js";

const ROUNDS = 9;
const FLOOR = "Floor: Node only starts oxlint on the twins, and on the files with macros as written";
const SUITE = join(root, "test/hosts/linters");
const OXLINT = [join(SUITE, "node_modules/oxlint/bin/oxlint"), "-f", "unix", "src"];

/** Starts oxlint on each of its arguments at once, and does nothing else. */
const ONLY_RUNS = `for (const folder of process.argv.slice(1))
  require("node:child_process").spawn(process.execPath, ${JSON.stringify(OXLINT)}, { cwd: folder, stdio: "ignore" });`;

function time(cwd: string, args: string[]): number {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`oxlint failed in ${cwd}:\n${stdout}${stderr}`);
  return performance.now() - start;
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
  const asWritten = join(folder, "written");
  for (const file of rewritten) cpSync(join(threaded!.folder, file), join(asWritten, file));
  const turns = [
    () => time(folder, ["-e", "0"]),
    () => time(nested!.folder, OXLINT),
    afterEditing(rewritten),
    afterEditing(files.filter((file) => !rewritten.includes(file))),
    () => time(folder, ["-e", ONLY_RUNS, nested!.folder, asWritten]),
  ];
  const first = through();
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
      ...["After editing a file with macros", "After editing another file", FLOOR].map((name, index) => [
        name,
        milliseconds(median(edits[index]!)),
        withSpread(pairedRatio(edits[index]!, alone)),
        atMost(name === FLOOR ? Infinity : 1, pairedRatio(edits[index]!, allowed)),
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
