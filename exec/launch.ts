// Runs the tool to its end.
import { spawn, type ChildProcess, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { getSystemErrorMap } from "node:util";
import { sourceError } from "../host/source-error.js";
import { withPreload } from "./environment.js";
import { searchPath } from "./find-tool.js";
import { RUN_VARIABLE, type RunFolder } from "./run-folder.js";
import { forwardSignals } from "./signals.js";

export interface Ending {
  /** The exit code, or the signal that killed it. */
  status: number | NodeJS.Signals;
  wasSignalled: boolean;
}

export async function launch(
  [program, ...args]: string[],
  run: RunFolder,
  options: SpawnOptions = {},
  onStart?: (child: ChildProcess) => void,
): Promise<Ending> {
  const env = withPreload({ ...process.env, PATH: searchPath(), ...options.env, [RUN_VARIABLE]: run.path }, run.path);
  const signals = forwardSignals(() => child);
  const child = spawn(program!, args, { stdio: "inherit", ...options, env });
  onStart?.(child);
  try {
    const [code, signal] = await once(child, "exit");
    return { status: signal ?? code, wasSignalled: await signals.stop() };
  } catch (error) {
    await signals.stop();
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw sourceError(`Cannot run ${program}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`);
  }
}
