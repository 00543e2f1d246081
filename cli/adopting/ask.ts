// `adopt --interactive`: shows each change, and asks.
import { readSync } from "node:fs";
import type { Rewrite } from "../../refactor/index.js";
import { applyEdits } from "../../text/edits.js";
import { patchFor } from "../rewriting/patch.js";

const QUESTION = "Make this change? [y]es, [n]o, [a]ll the rest, [q]uit: ";
const DECLINED = "You declined it.";

export class Asker {
  /** The answer to all that follow. */
  #standing: "a" | "q" | undefined;

  /** Gives the reason against the change, if the user does not want it. */
  objectTo(file: string, { edits }: Rewrite, source: string, context: number): string | undefined {
    if (!this.#standing) process.stderr.write(patchFor(file, source, applyEdits(source, edits), context));
    while (!this.#standing) {
      process.stderr.write(QUESTION);
      const answer = readLine()?.trim().toLowerCase() ?? "q";
      if (!process.stderr.isTTY) process.stderr.write("\n");
      if (/^(?:y|yes|n|no)$/.test(answer)) return answer.startsWith("n") ? DECLINED : undefined;
      if (/^(?:a|all|q|quit)$/.test(answer)) this.#standing = answer[0] as "a" | "q";
    }
    return this.#standing === "q" ? DECLINED : undefined;
  }
}

/** A byte at a time, so that the next answer stays unread. Gives `undefined` at the end of the input. */
function readLine(): string | undefined {
  const byte = Buffer.alloc(1);
  for (let line = ""; ;) {
    try {
      if (readSync(0, byte) === 0) return line || undefined;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EAGAIN") return undefined;
      // Another program has left the terminal in a mode that does not wait.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      continue;
    }
    if (byte[0] === 0x0a) return line;
    line += byte.toString("latin1");
  }
}
