// Reports whose place and frame are those of the whole component.
import { CompileError, reporterFor, type Report } from "../compiler/index.js";
import { Lines } from "../text/lines.js";

export type Fault = Pick<Report, "code" | "message" | "fix" | "start" | "end">;

export function reportIn(source: string, fault: Fault): Report {
  const lines = new Lines(source);
  const locOf = (offset: number) => ({ line: lines.lineOf(offset) + 1, column: lines.at(offset).character });
  const { start, end } = fault;
  return reporterFor(source)(fault, { start, end, loc: { start: locOf(start), end: locOf(end) } });
}

export function errorIn(source: string, fault: Fault, filename: string): CompileError {
  return new CompileError(reportIn(source, fault), filename);
}
