// The loader's front door. `above-below/register` installs it.
export { declaredFormat, isScript, isSourceName } from "./files.js";
export { nodeModules } from "./node-modules.js";
export { IMPORT_FLAGS } from "./workers.js";
