// Third-party TypeScript, with a thread or two added.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root, writeWorkFile } from "../workspace.js";

/** Effect's own source: short and long files, some mostly comments and types and others mostly code. */
const FILES = ["Cron", "Semaphore", "internal/hashMap", "internal/core", "SchemaAST", "Channel", "internal/effect"];

const THREADS = `
export const initialsOfName = (name: string) => thread_(name.trim(), above_.split(" "), above_.map((word) => word[0]))

export function spreadOfSamples(samples: Array<string>) {
  return thread_(samples.map(Number), Math.max(...above_) - Math.min(...above_))
}
`;

export function realSources(): string[] {
  const head = 'import { thread as thread_, above as above_ } from "above-below"\n';
  return FILES.map((name) => head + readFileSync(join(root, `node_modules/effect/src/${name}.ts`), "utf8") + THREADS);
}

export function realFiles(): string[] {
  return realSources().map((text, index) => writeWorkFile(`compile/real-${index}.ts`, text));
}
