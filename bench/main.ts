// `npm run bench [-- SECTION... | --save]`: Markdown on standard output, progress on standard error.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { isMissed, markdown, type Table } from "./table.js";
import { root, workspace } from "./workspace.js";

/** A section is a module that exports `measure`. */
interface Section {
  measure(): Table[] | Promise<Table[]>;
}

const SECTIONS: Record<string, () => Promise<Section>> = {
  run: () => import("./run/pipelines.js"),
  results: () => import("./results/index.js"),
  instructions: () => import("./run/instructions.js"),
  libraries: () => import("./libraries/index.js"),
  size: () => import("./size/index.js"),
  compile: () => import("./compile/text.js"),
  vite: () => import("./vite/index.js"),
  dense: () => import("./compile/time.js"),
  growth: () => import("./compile/growth.js"),
  rewrite: () => import("./rewrite/index.js"),
  check: () => import("./check/index.js"),
  build: () => import("./build/index.js"),
  editor: () => import("./editor/index.js"),
  loader: () => import("./loader/index.js"),
  exec: () => import("./exec/index.js"),
  lint: () => import("./lint/index.js"),
  oxlint: () => import("./lint/oxlint.js"),
};

/** Replaces the last section of the docs' page. */
function save(report: string): void {
  const page = join(root, "docs/performance.md");
  const heading = "\n## Figures\n";
  writeFileSync(page, `${readFileSync(page, "utf8").split(heading)[0]}${heading}\n${report}\n`);
}

async function main(args: string[]): Promise<void> {
  const known = Object.keys(SECTIONS);
  const saves = args.length === 1 && args[0] === "--save";
  const names = args.length === 0 || saves ? known : args;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    console.error(`Usage: npm run bench [-- SECTION... | --save]\nSections: ${known.join(", ")}`);
    process.exitCode = unknown === "--help" ? 0 : 2;
    return;
  }
  rmSync(workspace, { recursive: true, force: true });
  const report: string[] = [];
  const print = (text: string): void => {
    console.log(text);
    report.push(text);
  };
  print(`Node ${process.versions.node}, ${process.platform}, ${cpus().length} cores of ${cpus()[0]?.model}.\n`);

  const misses: string[] = [];
  for (const name of names) {
    console.error(`Measuring ${name}...`);
    const start = performance.now();
    const tables = await (await SECTIONS[name]!()).measure();
    console.error(`...took ${Math.round((performance.now() - start) / 1000)} s.\n`);
    for (const table of tables) {
      print(markdown(table));
      for (const row of table.rows) if (row.some(isMissed)) misses.push(`- ${table.title}: ${String(row[0])}`);
    }
  }
  print(misses.length === 0 ? "No target was missed." : `Missed targets:\n\n${misses.join("\n")}`);
  if (saves) save(report.join("\n"));
}

void main(process.argv.slice(2));
