// Puts off Ctrl-C until the work is at a place where it can stop.
import { setImmediate as nextTurn } from "node:timers/promises";

const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

/** A place where the work may end. */
export type Pause = () => Promise<void>;

/** A signal ends the process only at a `pause` or after the work, so that no temporary file is left. */
export async function holdingSignals<Result>(
  explain: () => void,
  work: (pause: Pause) => Promise<Result>,
): Promise<Result> {
  let signal: NodeJS.Signals | undefined;
  const note = (given: NodeJS.Signals): void => void (signal = given);
  const release = (): void => SIGNALS.forEach((name) => process.off(name, note));
  async function pause(): Promise<void> {
    // Signals are read once in each turn of the event loop, and this one may be past that point.
    await nextTurn();
    await nextTurn();
    if (!signal) return;
    explain();
    release();
    process.kill(process.pid, signal);
    await new Promise(() => {});
  }
  for (const name of SIGNALS) process.on(name, note);
  try {
    return await work(pause);
  } finally {
    await pause();
    release();
  }
}
