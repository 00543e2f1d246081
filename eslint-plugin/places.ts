// ESLint places a report by line and column, and everything else here by offset.
import type { Linter } from "eslint";
import type * as t from "@babel/types";
import type { Range } from "../checker/index.js";

export type Message = Linter.LintMessage & { suppressions?: { kind: string; justification: string }[] };

export function withoutFix(message: Message): Message {
  const report = { ...message };
  delete report.fix;
  return report;
}

export function rangeOf({ start, end }: t.Node): Range {
  return { start: start!, end: end! };
}

/** How many of `items` pass, given that those come first. */
export function countWhile<Item>(items: Item[], passes: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Joins the ranges that overlap, and sorts them. */
export function merge(ranges: Range[]): Range[] {
  const merged: Range[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

/** The first of the `merged` ranges that overlaps or touches this one. */
export function findTouching(merged: Range[], { start, end }: Range): Range | undefined {
  const range = merged[countWhile(merged, (it) => it.end < start)];
  return range && range.start <= end ? range : undefined;
}

export class Lines {
  readonly #starts = [0];

  constructor(text: string) {
    for (const { index, 0: end } of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) this.#starts.push(index + end.length);
  }

  offsetOf(line: number, column: number): number {
    return (this.#starts[line - 1] ?? Infinity) + column - 1;
  }

  rangeOf({ line, column, endLine = line, endColumn = column }: Message): Range {
    return { start: this.offsetOf(line, column), end: this.offsetOf(endLine, endColumn) };
  }

  /** Both count from 1. */
  placeOf(offset: number): { line: number; column: number } {
    const line = countWhile(this.#starts, (start) => start <= offset);
    return { line, column: offset - this.#starts[line - 1]! + 1 };
  }
}
