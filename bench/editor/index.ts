// `above-below lsp` against TypeScript 7's own server on the same project written by hand.
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { moduleText, TOOLS } from "../check/sources.js";
import { turnOrder } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { atMost, milliseconds, type Table } from "../table.js";
import { root, writeWorkFile } from "../workspace.js";
import { Server } from "./server.js";

const [MODULES, ROUNDS, EDITS, LIMIT] = [1000, 7, 30, 2];

/**
 * In milliseconds. After its first edit, TypeScript's server indexes exports in the background. Edits without a pause
 * would cancel that each time, and the wait for it to stop would be most of what is measured.
 */
const [TO_SETTLE, BETWEEN_KEYS] = [1000, 20];

const STOCK = [join(root, `node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`), "--lsp"];
const PROXY = [process.execPath, join(root, "dist/cli/main.js"), "lsp"];

const ROWS = [
  { key: "first", name: "First hover, from the start of the process", show: milliseconds },
  { key: "edited", name: "Hover after an edit", show: milliseconds },
  { key: "inThread", name: "Hover after an edit inside a thread", show: milliseconds },
  { key: "memory", name: "Memory", show: (size: number) => `${Math.round(size / 1024)} MB` },
] as const;

type Sample = Record<(typeof ROWS)[number]["key"], number>;

/** Gives the project's folder. */
function writeProject(usesMacros: boolean): string {
  const write = (file: string, text: string) =>
    writeWorkFile(`editor/${usesMacros ? "macros" : "by-hand"}/${file}`, text);
  const folder = dirname(write("package.json", JSON.stringify({ type: "module" })));
  write("tsconfig.json", JSON.stringify({ compilerOptions: { module: "nodenext", strict: true, types: ["node"] } }));
  write("tools.ts", TOOLS);
  for (let n = 0; n < MODULES; n++) write(`orders-${n}.ts`, moduleText(n, usesMacros));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(root, "node_modules/typescript-7"), join(folder, "node_modules/typescript"), "junction");
  symlinkSync(root, join(folder, "node_modules/above-below"), "junction");
  return folder;
}

/** Works in the last module, which imports all the others at some remove. Its hover needs a thread in a closed file. */
async function sample(folder: string, usesMacros: boolean): Promise<Sample> {
  const start = performance.now();
  const server = new Server([...(usesMacros ? PROXY : STOCK), "--stdio"], folder);
  const hover = (edit: number, length: number): Promise<void> => {
    const module = moduleText(MODULES - 1, usesMacros).replace("slice(0, 2)", `slice(0, ${length})`);
    const text = `${module}const probe = [${edit}, previous.region(undefined)];\n`;
    return server.hover(`orders-${MODULES - 1}.ts`, text, "probe", "probe: (string | number | undefined)[]");
  };
  const timed = async (edit: number, length: number): Promise<number> => {
    await pause(edit === 2 ? TO_SETTLE : BETWEEN_KEYS);
    const asked = performance.now();
    await hover(edit, length);
    return performance.now() - asked;
  };
  try {
    await server.initialize();
    await hover(0, 2);
    const [first, later, inThread] = [performance.now() - start, [] as number[], [] as number[]];
    for (let edit = 1; edit <= EDITS; edit++) later.push(await timed(edit, 2));
    for (let edit = 1; edit <= EDITS; edit++) inThread.push(await timed(EDITS, 2 + edit));
    return { first, edited: median(later), inThread: median(inThread), memory: server.memory() };
  } finally {
    await server.stop();
  }
}

export async function measure(rounds = ROUNDS): Promise<Table[]> {
  const sides = [false, true].map((usesMacros) => ({
    usesMacros,
    folder: writeProject(usesMacros),
    all: [] as Sample[],
  }));
  for (let round = 0; round < rounds; round++) {
    for (const { usesMacros, folder, all } of turnOrder(2, round).map((index) => sides[index]!)) {
      all.push(await sample(folder, usesMacros));
    }
  }
  const rows = ROWS.map(({ key, name, show }) => {
    const [stock, proxy] = sides.map(({ all }) => all.map((it) => it[key])) as [number[], number[]];
    return [name, show(median(stock)), atMost(LIMIT, pairedRatio(proxy, stock)), `${LIMIT}x`];
  });
  const caption =
    `\`above-below lsp\` on ${MODULES.toLocaleString("en")} modules that all use macros, each importing the one before, ` +
    "against TypeScript 7.1's own server on the same modules written by hand.";
  return [{ title: "Language server", caption, columns: ["Measure", "Stock, by hand", "With macros", "Target"], rows }];
}
