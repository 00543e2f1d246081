// ESLint places a report by line and column, and everything else here by offset.
import type { Linter } from "eslint";
import { Lines as SourceLines } from "../text/lines.js";
import type { Range } from "../text/range.js";
import { firstWhere } from "../text/search.js";

export type Message = Linter.LintMessage & { suppressions?: { kind: string; justification: string }[] };

export function withoutFix(message: Message): Message {
  const report = { ...message };
  delete report.fix;
  return report;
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
  const range = merged[firstWhere(merged, (it) => it.end >= start)];
  return range && range.start <= end ? range : undefined;
}

/** Lines and columns count from 1. */
export class Lines extends SourceLines {
  offsetOf(line: number, column: number): number {
    return this.position(line - 1, column - 1);
  }

  rangeOf({ line, column, endLine = line, endColumn = column }: Message): Range {
    return { start: this.offsetOf(line, column), end: this.offsetOf(endLine, endColumn) };
  }

  placeOf(offset: number): { line: number; column: number } {
    const { line, character } = this.at(offset);
    return { line: line + 1, column: character + 1 };
  }
}
