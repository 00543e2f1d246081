// TypeScript 5 and 6 take no plugin, and all their ways to compile call one inner `createProgram`. So a line is added
// to their bundle that hands out a few inner functions, and puts others in their place.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import type * as ts from "typescript";
import { Refusal } from "../refusal.js";
import { blockOnOutput, type TypeScript } from "./private.js";

export interface InnerFunctions {
  createProgram: TypeScript["createProgram"];
  /** Parses a `.tsbuildinfo`. */
  getBuildInfo(fileName: string, text: string): { version: string } | undefined;
  /** Makes an error from one that a `.tsbuildinfo` has stored. */
  convertToDiagnosticRelatedInformation(...args: unknown[]): ts.DiagnosticRelatedInformation;
  /** All of `tsc`. */
  executeCommandLine(system: ts.System, onProgram: () => void, args: string[]): void;
}

const NAMES = ["createProgram", "getBuildInfo", "convertToDiagnosticRelatedInformation", "executeCommandLine"];
/** The bundle ends with this list of its exports, for Node's `import`. */
const END = "\n0 && (module.exports = {";

function patch(text: string, filename: string): string {
  const end = text.lastIndexOf(END);
  if (end < 0 || !NAMES.every((name) => text.includes(`\nfunction ${name}(`))) {
    throw new Refusal(`Macros need TypeScript 5.9 or 6 as it was published, but ${filename} has been changed.`);
  }
  const [inner, macros] = [`{ ${NAMES.join(", ")} }`, JSON.stringify(join(__dirname, "macros.js"))];
  return `${text.slice(0, end)}\n(${inner} = require(${macros}).withMacros(module.exports, ${inner}));${text.slice(end)}`;
}

/** Runs `tsc` in this process, which it ends, unless it watches. */
export function runPatchedTsc(folder: string, args: string[]): void {
  const filename = join(folder, "lib/typescript.js");
  const text = patch(readFileSync(filename, "utf8"), filename);
  const module = { exports: {} as TypeScript & InnerFunctions };
  const scope = { module, require: createRequire(filename), __filename: filename, __dirname: dirname(filename) };
  compileFunction(text, Object.keys(scope), { filename })(...Object.values(scope));
  const { sys, executeCommandLine } = module.exports;
  blockOnOutput(sys);
  executeCommandLine(sys, () => {}, args);
}
