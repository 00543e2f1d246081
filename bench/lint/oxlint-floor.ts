// What `exec oxlint` cannot do without, all at once: the runs, a look into each file, and the edited file's twin.
// Its one argument is a `Floor` as JSON.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../workspace.js";

export interface Floor {
  args: string[];
  /** The tool runs in each. */
  folders: string[];
  /** A file that lists the project's files, as JSON. */
  list?: string;
  edited?: string;
}

const { args, folders, list, edited } = JSON.parse(process.argv[2]!) as Floor;
for (const cwd of folders) spawn(process.execPath, args, { cwd, stdio: "ignore" });
for (const file of list ? JSON.parse(readFileSync(list, "utf8")) : []) readFileSync(file).includes("above-below");
if (edited) {
  const { requireFromBytecode } = module.require(join(root, "dist/host/bytecode.js"));
  for (const name of ["@babel/parser", join(root, "dist/compiler/bundle.js"), join(root, "dist/twin/bundle.js")])
    requireFromBytecode(require.resolve(name));
  module.require(join(root, "dist/twin/lazy.js")).translate(readFileSync(edited, "utf8"), edited, true);
}
