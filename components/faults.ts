// Reports whose place and frame are those of the whole component.
import { CompileError, reporterFor, type Report } from "../compiler/index.js";

export type Fault = Pick<Report, "code" | "message" | "fix" | "start" | "end">;

export function reportIn(source: string, fault: Fault): Report {
  const locOf = (offset: number) => {
    const lines = source.slice(0, offset).split(/\r\n|[\n\r\u2028\u2029]/);
    return { line: lines.length, column: lines.at(-1)!.length };
  };
  const { start, end } = fault;
  return reporterFor(source)(fault, { start, end, loc: { start: locOf(start), end: locOf(end) } });
}

export function errorIn(source: string, fault: Fault, filename: string): CompileError {
  return new CompileError(reportIn(source, fault), filename);
}
