// Errors and warnings, as Babel shows them.
import type { BabelFile } from "@babel/core";
import type * as t from "@babel/types";
import { describe, formatReport, reporterFor } from "../compiler/index.js";
import type { Problem } from "../compiler/view.js";
import { sourceOf, type Parsed } from "./source.js";

/** An error with a code frame, where the file's text is known. As in Babel's own, its column counts from 0. */
export function frameError(file: BabelFile, node: t.Node, message: string): SyntaxError {
  // The whole of a long thread would fill the screen.
  const { loc } = node;
  const shown = loc && loc.end.line - loc.start.line > 4 ? { ...node, loc: { ...loc, end: loc.start } } : node;
  const error = file.hub.buildError(shown, message, SyntaxError as never);
  return Object.assign(error, { loc: loc ? { line: loc.start.line, column: loc.start.column } : undefined });
}

export function compileError(file: BabelFile, problem: Problem): SyntaxError {
  const report = reporterFor("")(problem, problem.node);
  const message = formatReport(report, problem.node.loc ? sourceOf(file).name : undefined);
  return Object.assign(frameError(file, problem.node, message), { problem });
}

/** Babel has no way to report a warning. */
export function warn(file: Parsed, problem: Problem): void {
  const report = reporterFor("")(problem, problem.node);
  console.warn(`Warning: ${formatReport(report, sourceOf(file).name)}`);
}

/**
 * TypeScript, SWC and esbuild call an import as `(0, lib.thread)(…)` once they have made it a `require`. The macro looks
 * like a value then, but the fault is not the user's.
 */
export function commonJSProblem({ code }: BabelFile, problem: Problem): Problem {
  const { start, type } = problem.node;
  const isDetached = type === "MemberExpression" && /\(0, ?$/.test(code.slice(Math.max(0, start! - 4), start!));
  const isLowered = isDetached || (/["']__esModule["']/.test(code) && /\(\s*require\(["']above-below["']\)/.test(code));
  return problem.code === "macro-as-value" && isLowered ? describe("already-commonjs", problem.node) : problem;
}
