// `above-below init`
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { structuredPatch } from "diff";
import { keepFormatted, openWorkspace, setUpTools, writeChanges, type Change } from "../setup/index.js";
import { UsageError } from "./usage.js";

const OPTIONS = { yes: { type: "boolean", short: "y" }, "dry-run": { type: "boolean" } } as const;
const NOTHING_FOUND = "Found no tool to set up. `above-below run FILE` runs a file with no set-up.";

export async function init(args: string[]): Promise<number> {
  const { yes, "dry-run": isDry } = readArguments(args);
  const packages = openWorkspace(process.cwd());
  const project = packages[0]!;
  const found = [...new Set(packages.flatMap(setUpTools))];
  const changes = await keepFormatted(project);

  if (project.root !== process.cwd()) console.log(`In ${project.root}:`);
  console.log(found.length > 0 ? `Found ${new Intl.ListFormat("en-GB").format(found)}.` : NOTHING_FOUND);
  for (const change of changes) console.log(`\n${showChange(change)}`);
  const left = packages.flatMap((it) =>
    [...it.advice].map((text) => (it === project ? text : `In ${it.shown(".")}: ${text}`)),
  );
  if (left.length > 0) console.log("\nLeft for you:");
  for (const advice of left) console.log(`- ${advice.replaceAll("\n", "\n      ")}`);
  console.log();

  const files = `${changes.length} ${changes.length === 1 ? "file" : "files"}`;
  if (changes.length === 0) {
    console.log("Nothing to change.");
  } else if (!isDry && !yes && !(process.stdin.isTTY && process.stdout.isTTY)) {
    console.error("No file was changed, as there is no terminal to ask in. To make these edits, pass --yes.");
    return 1;
  } else if (isDry || !(yes || (await agrees(`Change ${files}? [y/N] `)))) {
    console.log("No file was changed.");
    return 0;
  } else {
    writeChanges(project.root, changes);
    console.log(`Changed ${files}.`);
  }
  if (found.includes("oxlint") || found.includes("Biome")) console.log("Lint rules that are off: see docs/eslint.md.");
  console.log("Editors: VS Code needs the extension, and others `above-below lsp --stdio`; see docs/editors.md.");
  return 0;
}

function readArguments(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS }).values;
  } catch {
    throw new UsageError("`init` takes only --yes and --dry-run.");
  }
}

function showChange({ file, before, after }: Change): string {
  const { hunks } = structuredPatch(file, file, before ?? "", after ?? "", "", "", { context: 1 });
  const lines = hunks.map((hunk) => hunk.lines.filter((line) => !line.startsWith("\\")).join("\n"));
  return `${file}${before === undefined ? " (new)" : ""}\n${lines.join("\n ...\n").replace(/[\r\uFEFF]/g, "")}`;
}

/** The end of the input, and Ctrl-C, mean no. */
function agrees(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  return new Promise((resolve) => {
    terminal.on("close", () => resolve(false));
    terminal.question(question, (answer) => {
      resolve(/^y(?:es)?$/i.test(answer.trim()));
      terminal.close();
    });
  });
}
