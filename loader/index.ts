// The loader's front door. `expand.ts` is a second one, for the hosts that need only the macros expanded.
import type * as ForDeno from "./deno.js";
import type * as ForNode from "./install.js";

export { runEntry } from "./entry.js";
export { isSourceName } from "./files.js";

/** Makes Node or Deno compile the project's files as it loads them. Each loads only its own part. */
export function installLoader(): void {
  if (process.versions.deno) (module.require("./deno.js") as typeof ForDeno).installInDeno();
  else (module.require("./install.js") as typeof ForNode).installInNode();
}
