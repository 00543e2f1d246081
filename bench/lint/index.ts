// How long ESLint takes with the plugin on files with macros, against ESLint without it on the nested twin.
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { FLOOR_COLUMNS, floorCells } from "../floor/index.js";
import { writePublished, type Share } from "../published/index.js";
import { turnOrder } from "../race/race.js";
import { sample, type Sample } from "../sample.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, type Cell, milliseconds, type Table, withSpread } from "../table.js";
import { root, writeWorkFile } from "../workspace.js";

const LIMIT = 1.4;
const MEMORY_LIMIT = 2;
const GROWTH_LIMIT = 13;

const UNTYPED = 'js.configs.recommended, ts.configs.recommended, { rules: { "arrow-body-style": 2 } }';
const TYPED = "ts.configs.recommendedTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }";

/** Functions of 20 lines, each with a thread that `arrow-body-style` would break. Its twin is a call of the arrow. */
function writeLongFile(name: string, share: Share, count: number): string {
  const lines = Array.from({ length: 15 }, (_, n) => `  total += items.length * ${n};\n`).join("");
  const arrow = "(() => { return total; })";
  const [head, result] =
    share === "none" ? ["", `${arrow}()`] : ['import { thread } from "above-below";', `thread${arrow}`];
  const one = (n: number): string =>
    `export function f${n}(items) {\n  let total = 0;\n${lines}  return ${result};\n}\n\n`;
  writeWorkFile(`${name}/src/long.js`, `${head}\n${Array.from({ length: count }, (_, n) => one(n)).join("")}`);
  const folder = dirname(writeWorkFile(`${name}/package.json`, JSON.stringify({ type: "module" })));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/above-below"), "junction");
  return folder;
}

const rxjs = (name: string, share: Share): string => writePublished(name, share).folder;
const longFile = (count: number) => (name: string, share: Share) => writeLongFile(name, share, count);

const CASES = [
  { name: "rxjs", config: UNTYPED, write: rxjs, shares: ["fifth", "all"], rounds: 5 },
  { name: "rxjs with types", config: TYPED, write: rxjs, shares: ["all"], rounds: 1 },
  { name: "1,600 lines, 80 withheld fixes", config: UNTYPED, write: longFile(80), shares: ["all"], rounds: 1 },
  { name: "16,000 lines, 800 withheld fixes", config: UNTYPED, write: longFile(800), shares: ["all"], rounds: 1 },
] as const;

function configText(config: string): string {
  return `import { readFileSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";
${config.includes("aboveBelow") ? 'import aboveBelow from "above-below/eslint";' : ""}
export default defineConfig(${config});`;
}

/**
 * Rules about the user's text and rules about its twin each need a tree. With this, ESLint lints the nested files, and
 * parses those with macros as well, for no rule.
 */
function parsingToo(config: string, nested: string, written: string, files: string[]): string {
  const [from, to] = [nested, written].map((folder) => JSON.stringify(folder));
  const other = `{ text: readFileSync(name.replace(${from}, ${to}), "utf8"), filename: "written.mts" }`;
  return `{ files: ["**/*.{js,ts}"], extends: [${config}] }, {
    files: ${JSON.stringify(files)},
    processor: { preprocess: (text, name) => [text, ${other}], postprocess: ([first]) => first },
  }, { files: ["**/*.mts"], languageOptions: { parser: ts.parser } }`;
}

/** ESLint exits with 1 where it has reports. */
function lint(cwd: string): Promise<Sample> {
  return sample(cwd, [join(root, "node_modules/eslint/bin/eslint.js"), "--format", "json", "src"], 1);
}

const ratio = (key: keyof Sample, samples: Sample[], base: Sample[]) =>
  pairedRatio(
    samples.map((it) => it[key]),
    base.map((it) => it[key]),
  );

async function measureCase({ name, config, write, shares, rounds }: (typeof CASES)[number], index: number) {
  function variant(place: string, share: Share, configFor: (folder: string) => string) {
    const folder = write(`lint/${index}-${place}`, share);
    writeWorkFile(`lint/${index}-${place}/eslint.config.js`, configText(configFor(folder)));
    return { share, folder, first: [] as Sample[], later: [] as Sample[] };
  }
  const stock = variant("none", "none", () => config);
  const ours = shares.map((share) => variant(share, share, () => `${config}, aboveBelow.configs.recommended`));
  const written = ours.at(-1)!.folder;
  const withMacros = filesWithMacros(written);
  const floor = variant("floor", "none", (folder) => parsingToo(config, folder, written, withMacros));
  const variants = [stock, floor, ...ours];
  for (let round = 0; round < rounds; round++) {
    for (const { share, folder, first, later } of turnOrder(variants.length, round).map((turn) => variants[turn]!)) {
      rmSync(join(folder, "node_modules/.cache"), { recursive: true, force: true });
      first.push(await lint(folder));
      if (share !== "none") later.push(await lint(folder));
    }
  }
  const time = median(stock.first.map((it) => it.time));
  return ours.map(({ share, folder, first, later }) => {
    const paths = filesWithMacros(folder).map((file) => join(folder, file));
    const cells: Cell[] = [
      write === rxjs ? `${name}, macros in ${share === "all" ? "all" : "a fifth"}` : name,
      milliseconds(time),
      atMost(LIMIT, ratio("time", first, stock.first)),
      ...floorCells(time, paths, ["twin"]),
      atMost(LIMIT, ratio("time", later, stock.first)),
      share === "all" ? withSpread(ratio("time", floor.first, stock.first)) : "",
      atMost(MEMORY_LIMIT, ratio("memory", first, stock.first)),
    ];
    return { cells, first };
  });
}

/** From the folder, as in `src/a.ts`. */
function filesWithMacros(folder: string): string[] {
  const names = readdirSync(join(folder, "src"), { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => /\.[jt]s$/.test(name)).map((name) => `src/${name.replaceAll("\\", "/")}`);
  return files.filter((file) => readFileSync(join(folder, file)).includes("above-below"));
}

export async function measure(): Promise<Table[]> {
  const results: Awaited<ReturnType<typeof measureCase>> = [];
  for (const [index, it] of CASES.entries()) results.push(...(await measureCase(it, index)));
  const [short, long] = results.slice(-2);
  const growth = atMost(GROWTH_LIMIT, ratio("time", long!.first, short!.first));
  return [
    {
      title: "Linting",
      caption:
        "The `eslint` command with the plugin, against the same command without it on the nested twin. Later runs find " +
        `the twins in the cache. Targets: at most ${LIMIT}x the time and ${MEMORY_LIMIT}x the memory, and ` +
        `${GROWTH_LIMIT}x the time for ten times the lines.`,
      columns: [
        ...["Files", "Without the plugin", "First run", ...FLOOR_COLUMNS],
        ...["Later runs", "Floor: ESLint's second parse", "Peak memory", "Against a tenth"],
      ],
      rows: results.map((it) => [...it.cells, it === long ? growth : ""]),
    },
  ];
}
