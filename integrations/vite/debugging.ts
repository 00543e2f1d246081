// When Vite compiles in the debugging mode.
import { isUnderDebugger } from "../../host/debugger.js";

/** The parts of Vite's configuration that are read here. */
export interface Resolved {
  command?: string;
  isProduction?: boolean;
  plugins?: readonly { name: string }[];
  test?: {
    inspect?: unknown;
    inspectBrk?: unknown;
    inspector?: { enabled?: boolean };
    coverage?: { enabled?: boolean };
  };
}

/** A dev server does. Vitest is one too, but does so only for a debugger. */
export function servesDebugger({ command, isProduction, plugins = [], test }: Resolved): boolean {
  if (command !== "serve") return false;
  // Frameworks start a server in the course of a build.
  if (!plugins.some(({ name }) => /^vitest(?::|$)/.test(name))) return !isProduction;
  // Coverage is counted in the normal form.
  if (test?.coverage?.enabled || process.argv.some((flag) => /^--coverage(?:\.enabled)?(?:=true)?$/.test(flag)))
    return false;
  // Vitest opens the inspector in its workers, and reads these flags after the configuration is resolved.
  const asks = process.argv.some((flag) => /^--inspect(?:-brk|Brk)?(?:=|$)/.test(flag));
  return asks || !!(test?.inspect || test?.inspectBrk || test?.inspector?.enabled) || isUnderDebugger();
}
