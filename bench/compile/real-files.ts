// Published TypeScript, with one function of macros added to each file.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, writeWorkFile } from "../workspace.js";

const SOURCE = join(root, "node_modules/rxjs/src");
const SMALLEST = 3000;

const IMPORT = "import { thread, above, define } from 'above-below';\n";
const FUNCTION = `
export function spreadOfSamples(text: string) {
  define.text = thread(text.trim(), above.toLowerCase());
  return thread(text.split(','), above.map(Number), Math.max(...above) - Math.min(...above));
}
`;

/** The least that makes the compiler go through all its passes. */
export const LEAST = "\nthread(0);\n";

/** rxjs's source files of over 3 kB. */
export function realSources(added = FUNCTION): string[] {
  const names = readdirSync(SOURCE, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  const texts = names.sort().map((name) => readFileSync(join(SOURCE, name), "utf8"));
  return texts.filter((text) => text.length > SMALLEST).map((text) => IMPORT + text + added);
}

export function realFiles(name = "real", added?: string): string[] {
  return realSources(added).map((text, index) => writeWorkFile(`compile/${name}-${index}.ts`, text));
}
