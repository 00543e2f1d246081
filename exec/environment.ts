// The variables that make every Node load the preload.
import { RUN_VARIABLE } from "./run-folder.js";

/** In double quotes, NODE_OPTIONS reads backslashes as JSON does. */
const FLAG = `--require ${JSON.stringify(require.resolve("./preload/index.js"))}`;

/** The preload comes first, so that other preloads are expanded too. */
export function withPreload(env: NodeJS.ProcessEnv, runFolder: string): NodeJS.ProcessEnv {
  const { NODE_OPTIONS: options = "" } = env;
  return {
    [RUN_VARIABLE]: runFolder,
    ...env,
    NODE_OPTIONS: options.includes(FLAG) ? options : `${FLAG} ${options}`.trimEnd(),
  };
}
