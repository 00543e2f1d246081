// Runs first in each Node process and worker under `above-below exec`.
import { existsSync, realpathSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { RUN_VARIABLE, RunFolder } from "../run-folder.js";
import { patchChildren } from "./children.js";
import { patchCopies, patchReads, patchWrites } from "./files.js";
import { View } from "./view.js";

/** `above-below check` in a script must read the macros themselves. */
function isOwnCommand(script = ""): boolean {
  return existsSync(script) && realpathSync(script) === join(__dirname, "../../cli/main.js");
}

const folder = process.env[RUN_VARIABLE];
if (folder && !isOwnCommand(process.argv[1])) {
  const view = new View(new RunFolder(folder));
  patchReads(view);
  patchWrites(view);
  patchCopies(view);
  patchChildren(view);
  syncBuiltinESMExports();
}
