// Passes signals on to the tool, so that it gets each of them once.
import { spawn, type ChildProcess } from "node:child_process";

const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"];

/**
 * Ctrl-C signals the whole process group, and many tools take a second one for "quit without cleaning up". Node does not
 * tell whom a signal was sent to. So an idle `cat` stands in the group: if it still answers, the signal was ours alone.
 */
class Witness {
  #cat = Witness.#start();

  static #start() {
    const cat = spawn("cat", { stdio: ["pipe", "pipe", "ignore"] });
    const ended = new Promise<boolean>((resolve) => {
      cat.on("error", () => resolve(false)).on("exit", (_, signal) => resolve(signal !== null));
    });
    cat.stdin.on("error", () => {});
    return { process: cat, ended };
  }

  async wasSignalled(): Promise<boolean> {
    const { process: cat, ended } = this.#cat;
    const answered = new Promise<boolean>((resolve) => cat.stdout.once("data", () => resolve(false)));
    cat.stdin.write("\n");
    const isDead = await Promise.race([answered, ended]);
    if (isDead) this.#cat = Witness.#start();
    return isDead;
  }

  dismiss(): void {
    this.#cat.process.kill("SIGKILL");
  }
}

/** Call it before starting the tool. `stop` tells whether any signal came. */
export function forwardSignals(tool: () => ChildProcess): { stop(): Promise<boolean> } {
  // Windows has no signals, and its console tells every process of Ctrl-C.
  const witness = process.platform === "win32" ? undefined : new Witness();
  let queue: Promise<unknown> | undefined;
  const forward = (signal: NodeJS.Signals) => {
    queue = Promise.resolve(queue).then(async () => !witness || (await witness.wasSignalled()) || tool().kill(signal));
  };
  const signals: NodeJS.Signals[] = witness ? SIGNALS : ["SIGINT"];
  for (const signal of signals) process.on(signal, forward);
  return {
    async stop() {
      for (const signal of signals) process.off(signal, forward);
      await queue;
      witness?.dismiss();
      return queue !== undefined;
    },
  };
}
