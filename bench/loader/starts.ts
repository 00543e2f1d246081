// Times commands in turns, each with empty caches and then with full ones.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { turnOrder } from "../race/race.js";

interface Start {
  folder: string;
  command: string[];
}

/** Our cache is here, and that of tsx is in the temporary folder, which is made the same. */
const cacheOf = (folder: string): string => join(folder, "node_modules/.cache");

function time({ folder: cwd, command: [program, ...args] }: Start, prints: string): number {
  const env = { ...process.env, TMPDIR: cacheOf(cwd), TEMP: cacheOf(cwd) };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program!, args, { cwd, env, encoding: "utf8", maxBuffer: Infinity });
  if (status !== 0 || !stdout.includes(prints))
    throw new Error(`${args.join(" ")} failed in ${cwd}:\n${stdout}${stderr}`);
  return performance.now() - start;
}

/** Each command must succeed, and its output must hold `prints`. */
export function coldAndWarm(starts: Start[], prints: string, rounds = 3): { cold: number[]; warm: number[] }[] {
  const times = starts.map(() => ({ cold: [] as number[], warm: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const turn of turnOrder(starts.length, round)) {
      const [start, { cold, warm }] = [starts[turn]!, times[turn]!];
      rmSync(cacheOf(start.folder), { recursive: true, force: true });
      mkdirSync(cacheOf(start.folder));
      cold.push(time(start, prints));
      warm.push(time(start, prints));
    }
  }
  return times;
}
