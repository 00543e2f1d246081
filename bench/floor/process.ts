// Does the work that its arguments name on the files that its input lists, and prints the milliseconds that it took.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../workspace.js";

const { translate } = module.require(join(root, "dist/twin/lazy.js"));

const WORK = {
  parse(source: string, filename: string): unknown {
    const plugins = filename.endsWith(".ts") ? ["typescript"] : ["typescript", "jsx"];
    return module.require("@babel/parser").parse(source, { sourceType: "module", attachComment: false, plugins });
  },
  twin: (source: string, filename: string): unknown => translate(source, filename),
  expansion: (source: string, filename: string): unknown =>
    module.require("above-below/compiler").transform(source, { filename }),
};

/** With `delay`, V8 optimises as late as it does in our commands. */
export type Work = keyof typeof WORK | "delay";

const files = JSON.parse(readFileSync(0, "utf8")) as string[];
const start = performance.now();
for (const work of process.argv.slice(2) as Work[]) {
  if (work === "delay") module.require(join(root, "dist/host/optimiser.js")).delayOptimiser();
  else for (const file of files) WORK[work](readFileSync(file, "utf8"), file);
}
console.log(performance.now() - start);
