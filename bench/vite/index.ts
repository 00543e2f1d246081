// A whole `vite build` of a published application, with macros in a fifth of its files and as it was published.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { FLOOR_COLUMNS, floorCells } from "../floor/index.js";
import { load, type Rewriter } from "../libraries/shared.js";
import { turnOrder } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, milliseconds, type Table, withSpread } from "../table.js";
import { root, writeWorkFile } from "../workspace.js";

const LIMIT = 1.05;
const ROUNDS = 8;
const APP = join(root, "bench/vite/app");
const SOURCE = join(APP, "node_modules/decap-cms-core/src");

const PAGE = '<script type="module">import cms from "./src/index"; cms.init();</script>\n';
const PLUGIN = `createRequire(${JSON.stringify(join(root, "package.json"))})("above-below/vite")()`;

type Files = Map<string, string>;

/** Its `.js` files may have JSX, which Vite reads only in `.jsx`. */
function readFiles(): Files {
  const names = readdirSync(SOURCE, { recursive: true, encoding: "utf8" }).sort();
  const own = names.filter((name) => /\.[jt]sx?$/.test(name) && !/__\w+__|\.d\.ts$/.test(name));
  const read = (name: string): string => readFileSync(join(SOURCE, name), "utf8").replace(/(?<=from '\..*)\.js'/g, "'");
  return new Map(own.map((name) => [name.replace(/\.js$/, ".jsx"), read(name)]));
}

/** Every chain, call and constant that can be is rewritten: far more than `adopt` would. The rewriter reads no JSX. */
function rewriteFifth(files: Files): { changed: Files; forms: number } {
  const { rewriteTyped } = load("./rewriter/index.js") as Rewriter;
  const candidates = [...files].flatMap(([name, text]) => {
    if (/<\/|\/>/.test(text)) return [];
    const { code, made } = rewriteTyped(text);
    const forms = ["thread", "argument step", "block thread", "define"].reduce((sum, it) => sum + (made[it] ?? 0), 0);
    return forms > 0 ? { name, code, forms } : [];
  });
  const count = Math.round(files.size / 5);
  const chosen = Array.from({ length: count }, (_, n) => candidates[Math.floor((n * candidates.length) / count)]!);
  const forms = chosen.reduce((sum, it) => sum + it.forms, 0);
  return { changed: new Map(chosen.map(({ name, code }) => [name, code])), forms };
}

function writeProject(name: string, files: Files, plugin: string): string {
  const write = (file: string, text: string): string => writeWorkFile(`vite/${name}/app/${file}`, text);
  for (const [file, text] of files) write(`src/${file}`, text);
  write("index.html", PAGE);
  write("tsconfig.json", "{}");
  write("vite.config.mjs", `import { createRequire } from "node:module";\nexport default { plugins: [${plugin}] };\n`);
  const folder = dirname(write("package.json", "{}"));
  // As in its own place, it sees its nested packages first.
  symlinkSync(join(SOURCE, "../node_modules"), join(folder, "node_modules"), "junction");
  symlinkSync(join(APP, "node_modules"), join(folder, "../node_modules"), "junction");
  return folder;
}

function build(cwd: string): { time: number; modules: number } {
  const start = performance.now();
  const vite = join(root, "node_modules/vite/bin/vite.js");
  const { status, stdout, stderr } = spawnSync(process.execPath, [vite, "build"], { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(stdout + stderr);
  return { time: performance.now() - start, modules: Number(/(\d+) modules transformed/.exec(stdout)![1]) };
}

export function measure(): Table[] {
  (load("../support/install.js") as { installProject(folder: string): void }).installProject(APP);
  const files = readFiles();
  const { changed, forms } = rewriteFifth(files);
  const folders = [
    writeProject("nested", files, ""),
    writeProject("unused", files, PLUGIN),
    writeProject("macros", new Map([...files, ...changed]), PLUGIN),
  ];
  // The first builds fill the system's caches. A macro that was left would bring in the package's runtime.
  const counts = folders.map((folder) => build(folder).modules);
  if (new Set(counts).size > 1) throw new Error(`The builds have ${counts.join(", ")} modules.`);
  const [asPublished, withPlugin, withMacros] = folders as [string, string, string];
  const cache = join(withMacros, "node_modules/.cache/above-below");
  const turns = [
    () => build(asPublished),
    () => build(withPlugin),
    () => build(withMacros),
    () => (rmSync(cache, { recursive: true }), build(withMacros)),
  ];
  const samples = turns.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const at of turnOrder(turns.length, round)) samples[at]!.push(turns[at]!().time);
  }
  const [nested, unused, again, first] = samples as [number[], number[], number[], number[]];
  const base = milliseconds(median(nested));
  const caption =
    `\`vite build\` of Decap CMS's core: ${files.size} source files, and ${counts[0]!.toLocaleString("en")} modules ` +
    `with its dependencies. Against the source as published, without the plugin. Target: at most ${LIMIT}x.`;
  const paths = [...changed.keys()].map((name) => join(withMacros, "src", name));
  const rows = [
    ["No macros", base, withSpread(pairedRatio(unused, nested)), "", ""],
    [
      `${forms.toLocaleString("en")} threads and defines in ${changed.size} files`,
      base,
      atMost(LIMIT, pairedRatio(first, nested)),
      ...floorCells(median(nested), paths, ["expansion"]),
    ],
    ["The same, with the cache of an earlier build", base, atMost(LIMIT, pairedRatio(again, nested)), "", ""],
  ];
  return [
    {
      title: "A whole build with Vite",
      caption,
      columns: ["Source", "Nested", "With the plugin", ...FLOOR_COLUMNS],
      rows,
    },
  ];
}
