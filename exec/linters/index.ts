// The door to the linters. It loads their code only when one of them is run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { basename } from "node:path";
import { forwardSignals } from "../signals.js";
import type { Linter } from "./linter.js";
import type * as Run from "./run.js";

const LAUNCHER = /^(?:npx|bunx|pnpm|yarn|dlx|exec|--yes|-y|--no-install|--bun)$/;

/** In `npx oxlint@1 src`, `oxlint@1` comes `before` the linter's own `args`. */
interface Linting {
  linter: Linter;
  before: string[];
  args: string[];
}

export function findLinter(tool: string, args: string[]): Linting | undefined {
  const names = [tool, ...args].map((word) => basename(word).replace(/\.(?:cmd|exe)$|(?<=.)@.*/, ""));
  const at = names.findIndex((word) => !LAUNCHER.test(word));
  const name = names[at];
  if (name !== "oxlint" && name !== "biome") return undefined;
  return { linter: module.require(`./${name}/index.js`)[name], before: args.slice(0, at), args: args.slice(at) };
}

/** `tool` starts the tool or its launcher. Gives the exit code, or the signal that ended the run. */
export async function runLinter(tool: string[], { linter, before, args }: Linting): Promise<number | NodeJS.Signals> {
  const command = [...tool, ...before];
  if (!linter.isIdle(args))
    return (module.require("./run.js") as typeof Run).runInMirror(linter, command, args, before.length > 0);
  // `biome format` is about the text as it is written.
  const signals = forwardSignals(() => child);
  const child = spawn(command[0]!, [...command.slice(1), ...args], { stdio: "inherit" });
  const [code, signal] = await once(child, "exit").finally(() => signals.stop());
  return signal ?? code;
}
