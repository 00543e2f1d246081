// The page's end of a runner worker.
import { LIMITS, type RunEvent, type RunRequest, type Uncaught } from "../model.js";
import { scriptUrl } from "../script-url.js";

/** How long a finished program's worker has to show that it is not stuck. */
const PONG_DELAY = 1000;

export type Ending = { type: "idle" | "flood" | "timeout" | "cancelled" } | Uncaught;

/** Of the endings only `idle` may be followed by more: the runner sees timers, but not all that can wake a program. */
export type RunListener = (event: Extract<RunEvent, { type: "print" | "trace" | "whole" }> | Ending) => void;

/** Returns a function that ends the run at once, and says nothing to the listener. */
export function startRun(request: RunRequest, listener: RunListener): () => void {
  // A worker from a data: URL has an origin of its own, so it cannot reach what the host's other pages have stored.
  const worker = new Worker(scriptUrl(RUNNER_SOURCE));
  const { port1: port, port2 } = new MessageChannel();
  let timer: number | undefined;
  let isIdle = false;

  function dispose(): void {
    clearTimeout(timer);
    port.onmessage = worker.onerror = null;
    port.close();
    worker.terminate();
  }
  function end(ending: Ending): void {
    dispose();
    listener(ending);
  }
  function onDeadline(): void {
    if (!isIdle) return end({ type: "timeout" });
    port.postMessage("ping");
    timer = window.setTimeout(end, PONG_DELAY, { type: "timeout" });
  }

  port.onmessage = ({ data }: MessageEvent<RunEvent>) => {
    switch (data.type) {
      case "started":
        timer = window.setTimeout(onDeadline, LIMITS.seconds * 1000);
        return;
      case "print":
      case "trace":
      case "whole":
        return listener(data);
      case "idle":
        if (!isIdle) listener({ type: "idle" });
        isIdle = true;
        return;
      case "pong":
        return dispose();
      case "flood":
        return end({ type: "flood" });
      case "uncaught":
        return end(data);
    }
  };
  worker.onerror = () => end({ type: "uncaught", text: "This browser could not start the program.", stack: [] });
  worker.postMessage(request, [port2]);
  return dispose;
}
