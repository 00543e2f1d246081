// TypeScript reports a value that does not fit where the value is written. In a thread that is an earlier step, or a
// keyword before the thread, so this finds the hole that is misused or the step that gives the wrong result.
import type { Range } from "../../text/range.js";
import { segmentAt, type Blame, type Twin } from "../file.js";

/** A value is not assignable to the type that its place demands. */
const MISMATCH = new Set([2322, 2345, 2375, 2379, 2412, 2559, 2560, 2719, 2739, 2740, 2741, 2769, 2820, 4104]);
/** A value may be missing, or cannot be called, iterated, spread, used as an index or computed with. */
const MISUSE = new Set([
  ...[2531, 2532, 2533, 2571, 2721, 2722, 2723, 18046, 18047, 18048, 18049, 18050],
  ...[1345, 2348, 2349, 2351, 2358, 2359, 2362, 2363, 2407, 2461, 2464, 2488, 2504, 2538, 2684, 2698, 2731],
]);
const ARGUMENT_COUNT = 2554;

/** Whether `pipe` passes an argument that its step does not take, which is allowed. */
export function isSpareArgument(file: Twin, code: number, from: number, to: number): boolean {
  return code === ARGUMENT_COUNT && blameOf(file, from, to)?.kind === "argument";
}

export function blamedRange(file: Twin, code: number, from: number, to: number): Range | undefined {
  if (!MISMATCH.has(code) && !MISUSE.has(code)) return undefined;
  const value = blameOf(file, from, to);
  if (value || !MISMATCH.has(code) || code === 2345 || code === 2769) return value;
  const head = file.blames.find((it) => it.from === from && (it.kind === "return" || it.kind === "target"));
  if (head?.kind !== "target") return head;
  // `const x: T = thread(…)` is reported at `x`, unless the last step is on another line.
  const { start, from: offset } = segmentAt(file, from);
  return /[\r\n]/.test(file.source.slice(Math.min(start + from - offset, head.start), head.start)) ? head : undefined;
}

/** The outermost value that has this range, whatever parentheses either is in. */
function blameOf({ text, blames }: Twin, from: number, to: number): Blame | undefined {
  const bare = (start: number, end: number): string => {
    while (text[start] === "(" && text[end - 1] === ")") [start, end] = [start + 1, end - 1];
    return `${start} ${end}`;
  };
  const wanted = bare(from, to);
  return blames.find(
    (it) =>
      (it.kind === "use" || it.kind === "argument") && it.from < to && from < it.to && bare(it.from, it.to) === wanted,
  );
}
