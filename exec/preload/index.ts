// Runs first in each Node process and worker under `above-below exec`.
import type * as Install from "./install.js";

// Deno heeds NODE_OPTIONS too. It reads sources natively, and would ask for permissions.
if (!process.versions.deno) (module.require("./install.js") as typeof Install).install();
