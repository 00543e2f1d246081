import type { Position, Range } from "../model.js";
import { MODULES, moduleUrl } from "../modules.js";
import { formatValues } from "./format.js";

/** What stack traces call the program. */
export const PROGRAM_NAME = "program.js";

const MAX_LENGTH = 10_000;
const MAX_THROWS = 1000;

/** Remembers where values were last thrown, for those that have no stack to tell. */
export function trackThrows() {
  const places = new Map<unknown, Range>();
  return {
    thrown<Value>(from: number, to: number, value: Value): Value {
      if (places.size >= MAX_THROWS) places.clear();
      places.set(value, { from, to });
      return value;
    },
    placeOf: (value: unknown) => places.get(value),
  };
}

export function describeUncaught(error: unknown): { text: string; stack: Position[] } {
  try {
    let text = formatValues("%O", error);
    for (const name of Object.keys(MODULES)) text = text.replaceAll(moduleUrl(name)!, name);
    const frames =
      error instanceof Error ? String(error.stack).matchAll(RegExp(`${PROGRAM_NAME}:(\\d+):(\\d+)`, "g")) : [];
    const stack = Array.from(frames, ([, line, column]) => ({ line: Number(line) - 1, column: Number(column) - 1 }));
    return { text: `Uncaught ${text.slice(0, MAX_LENGTH)}`, stack };
  } catch {
    return { text: "Uncaught exception, which cannot be shown", stack: [] };
  }
}
