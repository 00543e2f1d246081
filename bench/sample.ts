// One run of a command: its time by the clock, since TypeScript 7 works on several cores, and its memory.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";

export interface Sample {
  time: number;
  /** In megabytes: the peaks of the process and its children, added up. Only Linux tells them, so elsewhere it is `NaN`. */
  memory: number;
}

/** `args` are Node's. It throws for an exit code above `highest`. */
export async function sample(cwd: string, args: string[], highest = 0): Promise<Sample> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
  const peaks = new Map<string, number>();
  const timer = setInterval(() => notePeaks(String(child.pid), peaks), 15);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  const time = performance.now() - start;
  clearInterval(timer);
  if (status === null || status > highest) throw new Error(`${args.join(" ")} failed in ${cwd}:\n${stdout}${stderr}`);
  return { time, memory: peaks.size > 0 ? [...peaks.values()].reduce((a, b) => a + b) / 1024 : NaN };
}

function notePeaks(pid: string, peaks: Map<string, number>): void {
  try {
    const peak = /^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
    if (peak) peaks.set(pid, Number(peak));
    for (const child of readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [])
      notePeaks(child, peaks);
  } catch {
    // The process has ended, or this is not Linux.
  }
}
