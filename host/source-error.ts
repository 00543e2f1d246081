// Faults in the user's input, as opposed to faults in this package.
import { sep } from "node:path";

// A code, not a class, since the error may cross from the thread of Node's loader hooks.
const CODE = "ERR_ABOVE_BELOW_SOURCE";

export interface SourceError extends SyntaxError {
  /** The column counts from 0. */
  loc?: { line: number; column: number };
}

/** The message says all, so the error has no stack. */
export function sourceError(message: string, loc?: SourceError["loc"]): SourceError {
  const error = new SyntaxError(message);
  return Object.assign(error, { stack: `SyntaxError: ${message}`, code: CODE }, loc && { loc });
}

export function isSourceError(error: unknown): error is SourceError {
  return error instanceof Object && "code" in error && error.code === CODE;
}

/** A path as messages show it: from the working directory, if it is inside. */
export function shownPath(path: string): string {
  const folder = process.cwd() + sep;
  return path.startsWith(folder) ? path.slice(folder.length) : path;
}
