// Expands files on another thread, while the hooks' own reads, resolves and talks to esbuild.
import { availableParallelism } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { USES_PACKAGE } from "../text/file-kinds.js";
import { expandMacros, type Job, type Prepared } from "./transpile.js";

/** A start after an edit has a file or two to expand, which takes less than starting a thread. */
const FEW = 2;
const ROLE = "above-below: expand";

export class SecondThread {
  #asked = 0;
  #worker: Worker | undefined;
  #isUsable = availableParallelism() > 1;
  /** In the order in which the answers will come. */
  readonly #waiting: ((answer: Prepared | undefined) => void)[] = [];

  /** What fails there is done again here, so that its error is thrown as it is. */
  async expand(job: Job): Promise<Prepared> {
    const isWorthIt = this.#isUsable && USES_PACKAGE.test(job.source) && ++this.#asked > FEW;
    return (isWorthIt && (await this.#ask(job).catch(() => this.#giveUp()))) || expandMacros(job);
  }

  async #ask(job: Job): Promise<Prepared | undefined> {
    const worker = (this.#worker ??= this.#start());
    worker.postMessage(job);
    worker.ref();
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #start(): Worker {
    // The program's preloads, this loader among them, are not for this thread.
    const worker = new Worker(__filename, {
      execArgv: [],
      env: { ...process.env, NODE_OPTIONS: "" },
      workerData: ROLE,
    });
    worker.on("message", (answer) => {
      this.#waiting.shift()?.(answer);
      if (this.#waiting.length === 0) worker.unref();
    });
    return worker.on("error", () => this.#giveUp()).on("exit", () => this.#giveUp());
  }

  #giveUp(): undefined {
    this.#isUsable = false;
    for (const resolve of this.#waiting.splice(0)) resolve(undefined);
  }
}

if (workerData === ROLE) {
  parentPort!.on("message", (job: Job) => {
    try {
      parentPort!.postMessage(expandMacros(job));
    } catch {
      parentPort!.postMessage(undefined);
    }
  });
}
