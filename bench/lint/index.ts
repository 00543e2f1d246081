// How long ESLint takes with the plugin on files with macros, against ESLint without it on the nested twin.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { writePublished, type Share } from "../published/index.js";
import { turnOrder } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, type Cell, milliseconds, type Table, withSpread } from "../table.js";
import { root, writeWorkFile } from "../workspace.js";

const LIMIT = 1.4;
const MEMORY_LIMIT = 2;
const GROWTH_LIMIT = 13;

const UNTYPED = 'js.configs.recommended, ts.configs.recommended, { rules: { "arrow-body-style": 2 } }';
const TYPED = "ts.configs.recommendedTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }";

const REPORT = 'process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));';

interface Sample {
  time: number;
  memory: number;
}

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
  { name: "rxjs", config: UNTYPED, write: rxjs, shares: ["fifth", "all"], rounds: 3 },
  { name: "rxjs with types", config: TYPED, write: rxjs, shares: ["all"], rounds: 1 },
  { name: "1,600 lines, 80 withheld fixes", config: UNTYPED, write: longFile(80), shares: ["all"], rounds: 1 },
  { name: "16,000 lines, 800 withheld fixes", config: UNTYPED, write: longFile(800), shares: ["all"], rounds: 1 },
] as const;

function configText(config: string, hasPlugin: boolean): string {
  return `import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";
${hasPlugin ? 'import aboveBelow from "above-below/eslint";' : ""}
export default defineConfig(${config}${hasPlugin ? ", aboveBelow.configs.recommended" : ""});`;
}

function lint(cwd: string): Sample {
  const eslint = join(root, "node_modules/eslint/bin/eslint.js");
  const args = ["--require", writeWorkFile("lint/report.cjs", REPORT), eslint, "--format", "json", "src"];
  const start = performance.now();
  const { status, stderr, output } = spawnSync(process.execPath, args, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  if (status !== 0 && status !== 1) throw new Error(`ESLint failed in ${cwd}:\n${stderr}`);
  return { time: performance.now() - start, memory: Number(output[3]) };
}

function measureCase({ name, config, write, shares, rounds }: (typeof CASES)[number], index: number) {
  const variants = (["none", ...shares] as const).map((share) => {
    const place = `lint/${index}-${share}`;
    const folder = write(place, share);
    writeWorkFile(`${place}/eslint.config.js`, configText(config, share !== "none"));
    return { share, folder, first: [] as Sample[], later: [] as Sample[] };
  });
  for (let round = 0; round < rounds; round++) {
    for (const { share, folder, first, later } of turnOrder(variants.length, round).map((turn) => variants[turn]!)) {
      rmSync(join(folder, "node_modules/.cache"), { recursive: true, force: true });
      first.push(lint(folder));
      if (share !== "none") later.push(lint(folder));
    }
  }
  const stock = variants[0]!.first;
  return variants.slice(1).map(({ share, first, later }) => {
    const label = write === rxjs ? `${name}, macros in ${share === "all" ? "all" : "a fifth"}` : name;
    return { label, stock, first, later };
  });
}

const ratio = (key: keyof Sample, samples: Sample[], base: Sample[]) =>
  pairedRatio(
    samples.map((it) => it[key]),
    base.map((it) => it[key]),
  );

/** Rules about the user's text and rules about its twin each need a tree. Here ESLint makes two, and the second gets no rule. */
function floorRow(): Cell[] {
  const { rewritten } = writePublished("lint/chosen", "all");
  const again = `{
    files: ${JSON.stringify(rewritten)},
    processor: { preprocess: (text) => [text, { text, filename: "again.mts" }], postprocess: ([first]) => first },
  }, { files: ["**/*.mts"], languageOptions: { parser: ts.parser } }`;
  const [stock, twice] = [UNTYPED, `{ files: ["**/*.ts"], extends: [${UNTYPED}] }, ${again}`].map((config, index) => {
    writeWorkFile(`lint/floor-${index}/eslint.config.js`, configText(config, false));
    return rxjs(`lint/floor-${index}`, "none");
  }) as [string, string];
  const rounds = [0, 1, 2].map(() => [lint(stock), lint(twice)] as const);
  const [base, samples] = [rounds.map(([it]) => it), rounds.map(([, it]) => it)];
  const name = "Floor for all: no plugin, but ESLint parses those files twice";
  const floor = withSpread(ratio("time", samples, base));
  return [name, milliseconds(median(base.map(({ time }) => time))), floor, floor, "", ""];
}

export function measure(): Table[] {
  const results = CASES.flatMap(measureCase);
  const [short, long] = results.slice(-2);
  const rows = results.map(({ label, stock, first, later }): Cell[] => [
    label,
    milliseconds(median(stock.map(({ time }) => time))),
    atMost(LIMIT, ratio("time", first, stock)),
    atMost(LIMIT, ratio("time", later, stock)),
    atMost(MEMORY_LIMIT, ratio("memory", first, stock)),
    first === long!.first ? atMost(GROWTH_LIMIT, ratio("time", first, short!.first)) : "",
  ]);
  return [
    {
      title: "Linting",
      caption:
        "The `eslint` command with the plugin, against the same command without it on the nested twin. Later runs find " +
        `the twins in the cache. Targets: at most ${LIMIT}x the time and ${MEMORY_LIMIT}x the memory, and ` +
        `${GROWTH_LIMIT}x the time for ten times the lines.`,
      columns: ["Files", "Without the plugin", "First run", "Later runs", "Peak memory", "Against a tenth"],
      rows: rows.toSpliced(2, 0, floorRow()),
    },
  ];
}
