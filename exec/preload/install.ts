// Puts the view of the run into this process.
import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { isMainThread } from "node:worker_threads";
import { isTsc, OWN_COMMAND } from "../find-tool.js";
import { RUN_VARIABLE, RunFolder } from "../run-folder.js";
import { patchChildren } from "./children.js";
import { patchCopies, patchReads, patchWrites } from "./files.js";
import { adaptPackages } from "./modules.js";
import { View } from "./view.js";

export function install(): void {
  const folder = process.env[RUN_VARIABLE];
  if (!folder) return;
  const [, given = "", ...args] = process.argv;
  const script = isMainThread && existsSync(given) ? realpathSync(given) : "";
  // `above-below check` in a script must read the macros themselves.
  if (script === OWN_COMMAND && args[0] !== "run") return void delete process.env[RUN_VARIABLE];
  if (isTsc(script)) {
    process.exit(spawnSync(process.execPath, [OWN_COMMAND, "build", ...args], { stdio: "inherit" }).status ?? 1);
  }
  const view = new View(new RunFolder(folder));
  patchReads(view);
  patchWrites(view);
  patchCopies(view);
  patchChildren(view);
  adaptPackages(view);
  syncBuiltinESMExports();
}
