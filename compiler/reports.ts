// Errors and warnings as hosts get them: plain data, with a place and a picture of it.
import { LINE_END } from "../text/lines.js";
import { fixForSyntax, type Problem } from "./errors.js";

export interface Report {
  /** As in `docs/errors.md`. What the parser refuses is `syntax`. */
  code: string;
  message: string;
  /** What to do about it. Empty where the parser gives no advice. */
  fix: string;
  /** Offsets in the source, in UTF-16 units. */
  start: number;
  end: number;
  /** The line counts from 1, the column from 0. */
  loc: { line: number; column: number };
  /** The lines around it, numbered, with a mark under the place. */
  frame: string;
}

/** A code, not only a class, since the error may cross from another thread. */
const CODE = "ERR_ABOVE_BELOW_SOURCE";

/** A fault in the source. The message says all, so there is no stack. */
export class CompileError extends SyntaxError {
  readonly code = CODE;
  readonly loc: Report["loc"];

  constructor(
    readonly report: Report,
    filename: string,
  ) {
    super(`${filename}: ${formatReport(report, filename)}`);
    this.loc = report.loc;
    this.stack = `SyntaxError: ${this.message}`;
  }

  static is(error: unknown): error is CompileError {
    return error instanceof Object && "code" in error && error.code === CODE && "report" in error;
  }

  /** The parser's error becomes one of these, and so does a tree that is too deep to walk. Any other stays as it is. */
  static from(error: unknown, source: string, filename: string): unknown {
    const { message, pos, loc, reasonCode } = error as Error & { pos: number; loc: Report["loc"]; reasonCode?: string };
    const refuse = (message: string, at: Place) =>
      new CompileError(reporterFor(source)({ code: "syntax", message, fix: fixForSyntax(source, pos) }, at), filename);
    if (error instanceof RangeError && message.includes("call stack"))
      return refuse("The code is nested too deeply to compile.", {});
    if (!reasonCode) return error;
    return refuse(message.replace(/ \(\d+:\d+\)$/, ""), { start: pos, end: pos, loc: { start: loc, end: loc } });
  }
}

/** The words alone, for a host that shows the place itself, or with the place and the frame if `filename` is given. */
export function formatReport({ code, message, fix, loc, frame }: Report, filename?: string): string {
  const isSyntax = code === "syntax";
  const words = (isSyntax ? message : `[${code}] ${message}`) + (fix && `\nFix: ${fix}`);
  if (filename === undefined) return words;
  if (!frame && isSyntax) return words;
  const place = isSyntax && !fix ? ` (${loc.line}:${loc.column})\n` : `\n--> ${filename}:${loc.line}:${loc.column + 1}`;
  return `${words}${place}\n${frame}`.trimEnd();
}

const [LINES_BEFORE, LINES_AFTER, MOST_MARKED, MOST_COLUMNS] = [2, 3, 5, 160];

/** Returns a function that places problems in `source`, so that many of them share one split into lines. */
export function reporterFor(source: string): (problem: Pick<Report, "code" | "message" | "fix">, at: Place) => Report {
  let lines: string[] | undefined;
  return ({ code, message, fix }, { start, end, loc }) => {
    const { line = 1, column = 0 } = loc?.start ?? {};
    const frame = loc && source ? frameOf((lines ??= source.split(LINE_END)), loc) : "";
    return { code, message, fix, start: start ?? 0, end: end ?? 0, loc: { line, column }, frame };
  };
}

type Location = { start: Report["loc"]; end: Report["loc"] };
type Place = Pick<Problem["node"], "start" | "end"> & { loc?: Location | null };

function frameOf(lines: string[], { start, end }: Location): string {
  // The whole of a long thread would fill the screen, and so would a minified line.
  if (end.line - start.line >= MOST_MARKED) end = start;
  const left = start.column > MOST_COLUMNS ? start.column - MOST_COLUMNS / 2 : 0;
  const last = Math.min(lines.length, end.line + LINES_AFTER);
  const width = String(last).length;
  const rows: string[] = [];
  for (let line = Math.max(1, start.line - LINES_BEFORE); line <= last; line++) {
    const text = lines[line - 1]!.slice(left, left + 2 * MOST_COLUMNS);
    const isMarked = line >= start.line && line <= end.line;
    rows.push(`${isMarked ? ">" : " "} ${String(line).padStart(width)} |${text && ` ${text}`}`);
    if (!isMarked) continue;
    const from = line === start.line ? start.column - left : 0;
    const to = line === end.line ? Math.min(end.column - left, text.length) : text.length;
    const gap = text.slice(0, from).replace(/[^\t]/g, " ");
    rows.push(`  ${" ".repeat(width)} | ${gap}${"^".repeat(Math.max(1, to - from))}`);
  }
  return rows.join("\n");
}
