// How long `adopt` and `eject` take on a large tree, against a process that only parses it.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { median, pairedRatio } from "../statistics.js";
import { atMost, milliseconds, type Table } from "../table.js";
import { root, writeWorkFile } from "../workspace.js";

const [LIMIT, ROUNDS] = [4, 3];
const SOURCE = join(root, "node_modules/effect/src");

const PARSE = `const fs = require("node:fs"), { parse } = require("@babel/parser");
for (const name of fs.readdirSync("src", { recursive: true }))
  if (name.endsWith(".ts")) parse(fs.readFileSync("src/" + name, "utf8"), { sourceType: "module", plugins: ["typescript"] });`;
const REPORT = 'process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));';

interface Sample {
  time: number;
  /** The peak, in kilobytes. */
  memory: number;
}

function sample(cwd: string, args: string[]): Sample {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--require", "./report.cjs", ...args], {
    cwd,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  if (status !== 0) throw new Error(String(output[2]));
  return { time: performance.now() - start, memory: Number(output[3]) };
}

export function measure(): Table[] {
  const folder = dirname(writeWorkFile("rewrite/report.cjs", REPORT));
  writeWorkFile("rewrite/parse.cjs", PARSE);
  const command = (name: string) => [join(root, "dist/cli/main.js"), name, "src"];
  const ways = { parse: ["parse.cjs"], adopt: command("adopt"), eject: command("eject") };
  const rounds = Array.from({ length: ROUNDS }, () => {
    rmSync(join(folder, "src"), { recursive: true, force: true });
    cpSync(SOURCE, join(folder, "src"), { recursive: true });
    return Object.values(ways).map((args) => sample(folder, args));
  });
  const all = (index: number, key: keyof Sample) => rounds.map((round) => round[index]![key]);
  const rows = ["Parsing alone", "`adopt`", "`eject`, after it"].map((name, index) => [
    name,
    milliseconds(median(all(index, "time"))),
    index === 0 ? "" : atMost(LIMIT, pairedRatio(all(index, "time"), all(0, "time"))),
    `${Math.round(median(all(index, "memory")) / 1024)} MB`,
  ]);
  const names = readdirSync(SOURCE, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  const lines = names.reduce((sum, name) => sum + readFileSync(join(SOURCE, name), "utf8").split("\n").length, 0);
  const caption = `All of Effect's source: ${names.length} files, ${lines.toLocaleString("en")} lines. Target: at most ${LIMIT}x.`;
  return [{ title: "Adopting and ejecting", caption, columns: ["Process", "Time", "Ratio", "Peak memory"], rows }];
}
