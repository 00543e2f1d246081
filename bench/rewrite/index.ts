// How long `adopt` and `eject` take: without TypeScript against a parse, and with it against `tsc`.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writePublished } from "../published/index.js";
import { sample, type Sample } from "../sample.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, type Cell, milliseconds, type Table } from "../table.js";
import { root } from "../workspace.js";

const [LIMIT, ROUNDS] = [4, 3];
const SOURCE = join(root, "node_modules/effect/src");
const COLUMNS = ["Process", "Time", "Ratio", "Peak memory"];

const PARSE = `const fs = require("node:fs"), { parse } = require(${JSON.stringify(require.resolve("@babel/parser"))});
for (const name of fs.readdirSync("src", { recursive: true }))
  if (name.endsWith(".ts")) parse(fs.readFileSync("src/" + name, "utf8"), { sourceType: "module", plugins: ["typescript"] });`;

/** `prepare` gives a folder with a fresh copy of the source. The baseline is a name and Node's arguments, and `flags` are for `adopt`. */
async function rowsOf(
  prepare: (round: number) => string,
  [baseName, ...base]: string[],
  flags: string[],
  limit = Infinity,
): Promise<Cell[][]> {
  const command = join(root, "dist/cli/main.js");
  const ways = [base, [command, "adopt", ...flags, "src"], [command, "eject", "src"]];
  const rounds: Sample[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const [folder, samples] = [prepare(round), (rounds[round] = [] as Sample[])];
    for (const args of ways) samples.push(await sample(folder, args));
  }
  const all = (index: number, key: keyof Sample) => rounds.map((round) => round[index]![key]);
  return [baseName!, "`adopt`", "`eject`, after it"].map((name, index) => [
    name,
    milliseconds(median(all(index, "time"))),
    index === 0 ? "" : atMost(limit, pairedRatio(all(index, "time"), all(0, "time"))),
    `${Math.round(median(all(index, "memory")))} MB`,
  ]);
}

async function withoutTypeScript(): Promise<Table> {
  // Not in the checkout, whose TypeScript the commands would find.
  const home = mkdtempSync(join(tmpdir(), "above-below-bench-"));
  const prepare = (round: number): string => {
    cpSync(SOURCE, join(home, `${round}/src`), { recursive: true });
    return join(home, `${round}`);
  };
  const names = readdirSync(SOURCE, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  const lines = names.reduce((sum, name) => sum + readFileSync(join(SOURCE, name), "utf8").split("\n").length, 0);
  const caption = `All of Effect's source, with no TypeScript installed: ${names.length} files, ${lines.toLocaleString("en")} lines. Target: at most ${LIMIT}x.`;
  try {
    const rows = await rowsOf(prepare, ["Parsing alone", "-e", PARSE], [], LIMIT);
    return { title: "Adopting and ejecting", caption, columns: COLUMNS, rows };
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}

async function withTypeScript(): Promise<Table> {
  const prepare = (round: number): string => writePublished(`rewrite/${round}`, "none").folder;
  // Without `--all` it would change nothing, and so ask TypeScript nothing.
  const rows = await rowsOf(prepare, ["`tsc --noEmit`", "node_modules/typescript/bin/tsc", "--noEmit"], ["--all"]);
  const caption = "`adopt --all` on rxjs's source with TypeScript 6.0, which checks it before and after. No target.";
  return { title: "Adopting and ejecting, with types", caption, columns: COLUMNS, rows };
}

export async function measure(): Promise<Table[]> {
  return [await withoutTypeScript(), await withTypeScript()];
}
