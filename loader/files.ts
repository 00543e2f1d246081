// What can be told about a file without loading a parser.
import { existsSync } from "node:fs";
import { basename, dirname, extname, join, sep } from "node:path";
import { compileFunction } from "node:vm";
import { manifestIn } from "../host/files.js";
import {
  fixedFormatOf,
  isDependency,
  isTypeScript,
  languageOf,
  SCRIPT_NAME,
  USES_PACKAGE,
} from "../text/file-kinds.js";
import type { Format } from "./node.js";

const OWN_FOLDER = join(__dirname, "..") + sep;

export const COMMONJS_VARIABLES = ["exports", "require", "module", "__filename", "__dirname"];

/** A script with a shebang often has no extension. */
export function isSourceName(file: string): boolean {
  return SCRIPT_NAME.test(file.toLowerCase()) || !extname(file);
}

export function isProjectFile(file: string): boolean {
  return isSourceName(file) && !isDependency(file) && !file.startsWith(OWN_FOLDER);
}

/** The format that the extension or the package's type fixes. Otherwise the file's syntax decides. */
export function declaredFormat(file: string): Format | undefined {
  return fixedFormatOf(file) ?? (packageType(dirname(file)) === "module" ? "module" : undefined);
}

function packageType(folder: string): unknown {
  // Node reports a broken package.json itself.
  if (existsSync(join(folder, "package.json"))) return manifestIn(folder).type;
  return folder === dirname(folder) || basename(folder) === "node_modules" ? undefined : packageType(dirname(folder));
}

/** Whether this Node accepts the text as a CommonJS file. */
export function isScript(source: string): boolean {
  try {
    compileFunction(source, COMMONJS_VARIABLES);
    return true;
  } catch {
    return false;
  }
}

/** Whether the text has a `using` that this Node cannot run. One in a comment counts too. */
export function lacksUsing(source: string): boolean {
  return /\busing +[^\s=]+(?: *=| of\b)/.test(source) && !isScript("{ using resource = null; }");
}

/** An `@name` in a string may count too. */
export function mayHaveDecorators(source: string): boolean {
  return /(?<!["'\w]|\* )@[\p{L}_$(]|\baccessor\s/u.test(source);
}

/** Any `@flow` counts, though Flow heeds only one in a comment before the code. */
export function mayBeFlow(file: string, source: string): boolean {
  return !isTypeScript(file) && /@(?:no)?flow\b/.test(source);
}

/** Whether the file may hold anything that Node cannot run. */
export function needsCompiling(file: string, source: string): boolean {
  return languageOf(file) !== "js" || USES_PACKAGE.test(source) || lacksUsing(source) || mayBeFlow(file, source);
}
