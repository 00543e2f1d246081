// TypeScript 5 and 6 take no plugin, and all their ways to compile call one inner `createProgram`. So a line is added
// to their bundle that hands out a few inner functions, and puts others in their place.
import { join } from "node:path";
import type * as ts from "typescript";
import { Refusal } from "../refusal.js";
import { loadClassic } from "./load.js";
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

const INNER = `{ ${NAMES.join(", ")} }`;
const LINE = `\n(${INNER} = require(${JSON.stringify(join(__dirname, "macros.js"))}).withMacros(module.exports, ${INNER}));`;

function patch(text: string, filename: string): string {
  const end = text.lastIndexOf(END);
  if (end < 0 || !NAMES.every((name) => text.includes(`\nfunction ${name}(`))) {
    throw new Refusal(`Macros need TypeScript 5.9 or 6 as it was published, but ${filename} has been changed.`);
  }
  return text.slice(0, end) + LINE + text.slice(end);
}

/** Runs `tsc` in this process, which it ends, unless it watches. */
export function runPatchedTsc(folder: string, args: string[]): void {
  const { sys, executeCommandLine } = loadClassic(folder, { key: LINE, apply: patch }) as TypeScript & InnerFunctions;
  blockOnOutput(sys);
  executeCommandLine(sys, () => {}, args);
}
