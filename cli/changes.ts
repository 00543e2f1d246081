// Shows the edits of `init` and `eject`, and asks before they are made.
import { createInterface } from "node:readline";
import { structuredPatch } from "diff";
import type { Change, Project } from "../setup/index.js";
import { counted } from "../text/words.js";

export function showChanges(changes: Change[]): void {
  for (const { file, before, after } of changes) {
    const { hunks } = structuredPatch(file, file, before ?? "", after ?? "", "", "", { context: 1 });
    const lines = hunks.map((hunk) => hunk.lines.filter((line) => !line.startsWith("\\")).join("\n"));
    const note = before === undefined ? " (new)" : after === undefined ? " (deleted)" : "";
    console.log(`\n${file}${note}\n${lines.join("\n ...\n").replace(/[\r\uFEFF]/g, "")}`);
  }
}

/** Advice that several packages share is shown once. */
export function showAdvice(packages: Project[]): void {
  const all = new Set(packages.flatMap(({ advice }) => [...advice]));
  if (all.size > 0) console.log("\nLeft for you:");
  for (const text of all) {
    const folders = packages.filter(({ advice }) => advice.has(text)).map((it) => it.shown("."));
    const place = folders.includes("") ? "" : `In ${folders.join(", ")}: `;
    console.log(`- ${place}${text.replaceAll("\n", "\n      ")}`);
  }
}

/** Gives `true` to go on and write, or else the exit code, having said that no file was changed. */
export async function confirm(changes: Change[], { yes = false, dryRun = false }): Promise<true | number> {
  if (!dryRun && !yes && !canAsk()) {
    console.error("No file was changed, as there is no terminal to ask in. To make these edits, pass --yes.");
    return 1;
  }
  if (!dryRun && (yes || (await agrees(`Change ${counted(changes.length, "file")}? [y/N] `)))) return true;
  console.log("No file was changed.");
  return 0;
}

export function canAsk(): boolean {
  return process.stdin.isTTY && process.stdout.isTTY;
}

/** The end of the input, and Ctrl-C, mean no. */
export function agrees(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  return new Promise((resolve) => {
    terminal.on("close", () => resolve(false));
    terminal.question(question, (answer) => {
      resolve(/^y(?:es)?$/i.test(answer.trim()));
      terminal.close();
    });
  });
}
