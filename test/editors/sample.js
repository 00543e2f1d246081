const { typedProject } = require("../support/typescript.js");

const WORDS = `import { thread, above, below, define } from "above-below";
import { read } from "./files.js";

export function commonest(path: string) {
  define.path = path.trim();
  return thread(
    read(path, (text) => below),
    text.toLowerCase().split(/\\W+/),
    Map.groupBy(above, (word) => word),
    [...above.values()],
    above.map((all) => ({ word: all[0], count: all.length })),
    above.toSorted((a, b) => b.count - a.count),
    above.at(0)?.word,
  );
}
`;

const FILES = `import { thread, above } from "above-below";

export function read<Result>(path: string, use: (text: string) => Result) {
  return thread(path.repeat(2), use(above));
}
`;

/** A project with no setting for this package. */
function sampleProject(dependency = "typescript-7") {
  return typedProject(dependency, {
    "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", target: "es2024", types: [] } },
    "words.ts": WORDS,
    "files.ts": FILES,
  });
}

const STEP_TYPES = [
  "string[]",
  "Map<string, string[]>",
  "string[][]",
  "{ word: string; count: number; }[]",
  "{ word: string; count: number; }[]",
  "string | undefined",
];

module.exports = { sampleProject, STEP_TYPES };
