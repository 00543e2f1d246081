// Puts off Ctrl-C until the work is at a place where it can stop.
import { setImmediate as nextTurn } from "node:timers/promises";

const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

export class Interruption {
  #signal: NodeJS.Signals | undefined;
  readonly #note = (signal: NodeJS.Signals): void => void (this.#signal = signal);

  constructor() {
    for (const signal of SIGNALS) process.on(signal, this.#note);
  }

  /** If a signal has come, calls `explain` and lets the signal end the process. */
  async endIfAsked(explain: () => void): Promise<void> {
    // Signals are read once in each turn of the event loop, and this one may be past that point.
    await nextTurn();
    await nextTurn();
    if (!this.#signal) return;
    explain();
    this.stopListening();
    process.kill(process.pid, this.#signal);
    await new Promise(() => {});
  }

  stopListening(): void {
    for (const signal of SIGNALS) process.off(signal, this.#note);
  }
}

/** A place where the work may end. */
export type Pause = () => Promise<void>;

/** A signal ends the process only at a `pause` or after the work, so that no temporary file is left. */
export async function holdingSignals<Result>(
  explain: () => void,
  work: (pause: Pause) => Promise<Result>,
): Promise<Result> {
  const interruption = new Interruption();
  const pause = () => interruption.endIfAsked(explain);
  try {
    return await work(pause);
  } finally {
    await pause();
    interruption.stopListening();
  }
}
