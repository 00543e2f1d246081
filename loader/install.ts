// Makes Node compile the project's files as it loads them.
import { writeSync } from "node:fs";
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { isSourceError } from "../host/source-error.js";
import { makeLoaderFlagsAbsolute, patchWorker } from "./children.js";
import { Hooks } from "./hooks.js";
import { canRegisterHooks, registerHooks } from "./node.js";
import { patchRequire, patchResolve } from "./require.js";
import { watchRenamedFiles } from "./watch.js";

export function installInNode(): void {
  process.setSourceMapsEnabled(true);
  // A worker's error goes to its parent, which handles it or fails with it.
  if (isMainThread) process.on("uncaughtExceptionMonitor", reportSourceError);

  makeLoaderFlagsAbsolute();
  patchWorker();
  watchRenamedFiles();

  const hooks = new Hooks();
  // Even with `registerHooks`, as `require.resolve` does not ask those hooks in every Node.
  patchResolve(hooks);
  if (registerHooks && canRegisterHooks()) {
    registerHooks({ resolve: hooks.resolve, load: hooks.load });
  } else {
    Module.register("./hooks-thread.js", pathToFileURL(__filename));
    patchRequire(hooks);
  }
}

/** Node would bury the code frame among its own lines. A program that handles its errors gets this one too. */
function reportSourceError(error: unknown): void {
  if (!isSourceError(error)) return;
  if (process.listenerCount("uncaughtException") > 0 || process.hasUncaughtExceptionCaptureCallback()) return;
  writeSync(2, `${error.message}\n`);
  process.exit(1);
}
