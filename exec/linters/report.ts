// A linter's report, in one shape for both tools.
import type { TextEdit } from "../../text/edits.js";
import { EDITOR_LINE_END, Lines } from "../../text/lines.js";
import type { Range } from "../../text/range.js";

export type Severity = "error" | "warning" | "info";

export interface Label extends Range {
  text?: string;
}

export interface Report {
  /** As the tool prints it. */
  path: string;
  /** As the tool prints it. It is empty for some faults of syntax. */
  rule: string;
  severity: Severity;
  message: string;
  help?: string;
  url?: string;
  /** The first is the report's place. A report about a whole file has none. */
  labels: Label[];
  /** The text that the labels are in. */
  columns: Columns;
  /** One that the tool calls safe. */
  fix?: TextEdit;
  /** The number of reports that the fix is for, if it could not be told apart. It is made for all of them or none. */
  sharers?: number;
  /** The report as the tool drew it, with its code frames. */
  drawing?: string;
}

export interface Place {
  line: number;
  column: number;
}

/** Lines and columns count from 1. oxlint counts a column in bytes, and Biome in characters. */
export class Columns extends Lines {
  constructor(
    text: string,
    readonly unit: "byte" | "character",
  ) {
    super(text, EDITOR_LINE_END);
  }

  placeOf(offset: number): Place {
    const before = this.source.slice(this.lineStart(offset), offset);
    const width = this.unit === "byte" ? Buffer.byteLength(before) : [...before].length;
    return { line: this.lineOf(offset) + 1, column: width + 1 };
  }

  offsetOf({ line, column }: Place): number {
    const start = Math.min(this.position(line - 1, 0), this.source.length);
    const text = this.source.slice(start, start + 2 * column);
    if (this.unit === "byte") return start + Buffer.from(text).toString("utf8", 0, column - 1).length;
    return start + [...text].slice(0, column - 1).join("").length;
  }
}

/** All are 0 for a report about a whole file. */
export function placeOf({ columns, labels: [label] }: Report): Place & { endLine: number; endColumn: number } {
  if (!label) return { line: 0, column: 0, endLine: 0, endColumn: 0 };
  const end = columns.placeOf(label.end);
  return { ...columns.placeOf(label.start), endLine: end.line, endColumn: end.column };
}

export function count(reports: Report[], severity: Severity): number {
  return reports.filter((report) => report.severity === severity).length;
}

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item))!).push(item);
  return groups;
}
