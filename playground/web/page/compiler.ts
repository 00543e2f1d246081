// The page's end of the compiler worker.
import type { Outcome, Request } from "../model.js";

/** Some programs take Babel's parser exponential time. */
const PATIENCE_SECONDS = 15;

interface Job {
  request: Request;
  resolve(result: Outcome | undefined): void;
}

/** Compiles one program at a time. Of those that are waiting only the latest is kept; the others give `undefined`. */
export function createCompiler(): (request: Request) => Promise<Outcome | undefined> {
  let worker: Worker | undefined;
  let isReady = false;
  let active: Job | undefined;
  let waiting: Job | undefined;
  let timer: number | undefined;

  function start(): Worker {
    const started = new Worker(COMPILER_FILE);
    started.onmessage = ({ data }: MessageEvent<Outcome | "ready">) => {
      isReady = true;
      finish(data === "ready" ? undefined : data);
    };
    started.onerror = () => giveUp("The compiler could not be loaded.", "Check your connection, and press Run.");
    return started;
  }

  function advance(): void {
    if (!waiting || active) return;
    worker ??= start();
    if (!isReady) return;
    [active, waiting] = [waiting, undefined];
    worker.postMessage(active.request);
    const message = `Compiling took more than ${PATIENCE_SECONDS} seconds, and was stopped.`;
    timer = window.setTimeout(giveUp, PATIENCE_SECONDS * 1000, message, "Try a smaller program.");
  }

  function finish(result: Outcome | undefined): void {
    clearTimeout(timer);
    active?.resolve(result);
    active = undefined;
    advance();
  }

  function giveUp(message: string, fix: string): void {
    worker?.terminate();
    worker = undefined;
    isReady = false;
    if (!active) [active, waiting] = [waiting, undefined];
    finish({ problems: [{ from: 0, to: 0, severity: "error", message, fix }] });
  }

  return (request) =>
    new Promise((resolve) => {
      waiting?.resolve(undefined);
      waiting = { request, resolve };
      advance();
    });
}
