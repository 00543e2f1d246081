// The variables that make every Node load the preload.
import { RUN_VARIABLE } from "./run-folder.js";

/** In double quotes, NODE_OPTIONS reads backslashes as JSON does. */
const FLAG = `--require ${JSON.stringify(require.resolve("./preload/index.js"))}`;

/** Under Yarn's Plug'n'Play the preload is in a zip file, which Node can read only after this. */
const UP_TO_PNP = /^(?:.*\.pnp\.c?js"?(?!\S))?/;

export function hasPreload(env: NodeJS.ProcessEnv): boolean {
  return !!env[RUN_VARIABLE] && !!env.NODE_OPTIONS?.includes(FLAG);
}

/** The preload comes first, so that other preloads are expanded too. */
export function withPreload(env: NodeJS.ProcessEnv, runFolder: string): NodeJS.ProcessEnv {
  const { NODE_OPTIONS: options = "" } = env;
  return {
    [RUN_VARIABLE]: runFolder,
    ...env,
    NODE_OPTIONS: options.includes(FLAG) ? options : options.replace(UP_TO_PNP, (start) => `${start} ${FLAG} `).trim(),
  };
}
