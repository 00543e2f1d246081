// One run of a command: its time by the clock, since TypeScript 7 works on several cores, and its memory.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";

export interface Sample {
  time: number;
  /** In megabytes: the peaks of the process and its children, added up. Only Linux tells them. */
  memory: number | undefined;
}

export async function sample(cwd: string, args: string[]): Promise<Sample> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, stdio: ["ignore", "pipe", "inherit"] });
  const peaks = new Map<string, number>();
  const timer = setInterval(() => notePeaks(String(child.pid), peaks), 15);
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, "exit")]);
  const time = performance.now() - start;
  clearInterval(timer);
  if (status !== 0) throw new Error(`The project in ${cwd} does not pass:\n${output}`);
  return { time, memory: peaks.size > 0 ? [...peaks.values()].reduce((a, b) => a + b) / 1024 : undefined };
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
