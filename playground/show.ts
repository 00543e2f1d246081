// One round of the playground. The work is done by the real command, so that a program that never ends can be stopped.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { styleText } from "node:util";
import { isSourceError } from "../host/source-error.js";
import { decode, readBytes } from "../host/source-file.js";

const COMMAND = join(__dirname, "../dist/cli/main.js");

interface Round {
  /** Stops the round. */
  signal: AbortSignal;
  watch: boolean;
}

/** Gives the exit code of the first part that failed. */
export async function show(file: string, round: Round): Promise<number> {
  try {
    const source = decode(readBytes(file), file);
    heading("Source");
    console.log(source.trimEnd());
  } catch (error) {
    if (!isSourceError(error)) throw error;
    console.error(error.message);
    return 1;
  }
  return (await part("Expansion", ["expand", file], round)) || part("Result", ["run", file], round);
}

function heading(title: string): void {
  console.log(`\n${styleText("bold", `── ${title} `.padEnd(60, "─"), { stream: process.stdout })}\n`);
}

async function part(title: string, args: string[], { signal, watch }: Round): Promise<number> {
  if (signal.aborted) return 1;
  heading(title);
  // A watched program leads a process group, so that what it has started stops with it.
  const detached = watch && process.platform !== "win32";
  const child = spawn(process.execPath, [COMMAND, ...args], {
    stdio: [watch ? "ignore" : "inherit", "inherit", "inherit"],
    detached,
  });
  signal.addEventListener("abort", () => {
    try {
      if (detached && child.pid) process.kill(-child.pid, "SIGKILL");
      else child.kill("SIGKILL");
    } catch {
      // The whole group has ended already.
    }
  });
  const [code] = await once(child, "exit");
  return code ?? 1;
}
