// An engine quotes code in a TypeError, as in "x.trim is not a function", and what runs has been changed to record its
// values. So a program that ends in one is run again, unseen and as it really expands, for the true words.
import type { Runnable, Uncaught } from "../model.js";
import { startRun, type Ending, type RunListener } from "./run.js";

function isTypeError(ending: Ending): ending is Uncaught {
  return ending.type === "uncaught" && ending.text.startsWith("Uncaught TypeError");
}

/** Like `startRun`. The place of an error is that of the first run, in which each step has kept to its own line. */
export function startFaithfulRun(
  { code, sites }: Runnable,
  compilePlain: () => Promise<Runnable | undefined>,
  listener: RunListener,
): () => void {
  const seed = Math.floor(Math.random() * 2 ** 32);
  let prints = 0;
  let isDisposed = false;

  async function reword(error: Uncaught): Promise<void> {
    const plain = await compilePlain();
    if (isDisposed) return;
    if (!plain) return listener(error);
    dispose = startRun({ code: plain.code, seed }, (event) => {
      if (event.type === "print") prints--;
      if (event.type === "print" || event.type === "trace" || event.type === "whole") return;
      dispose();
      // A program that looks at the clock may have gone another way.
      listener(isTypeError(event) && prints === 0 ? { ...error, text: event.text } : error);
    });
  }

  let dispose = startRun({ code, seed }, (event) => {
    if (event.type === "print") prints++;
    if (event.type === "uncaught" && isTypeError(event) && sites.length > 0) void reword(event);
    else listener(event);
  });
  return () => {
    isDisposed = true;
    dispose();
  };
}
