// The browser's build of Babel, which expands the instrumented tree and lowers its types, JSX and decorators.
import type { BabelFileResult, TransformOptions } from "@babel/core";
import * as Babel from "@babel/standalone";
import type * as t from "@babel/types";
import aboveBelow from "../../../babel-plugin/index.js";
import { parse as parseText, readSource } from "../../../compiler/index.js";
import type { Reading } from "../../../compiler/view.js";
import type { Program } from "../model.js";

export const types = Babel.packages.types as typeof t;

export function filenameOf({ language }: Program): string {
  return `playground.${language}`;
}

/** A program is always an ES module. */
const GRAMMAR = {
  attachComment: true,
  sourceType: "module",
  allowReturnOutsideFunction: false,
  allowNewTargetOutsideFunction: false,
} as const;

export function parse(program: Program): t.File {
  return parseText(program.source, filenameOf(program), GRAMMAR);
}

export function readProgram(program: Program): Reading {
  return readSource(program.source, filenameOf(program), GRAMMAR);
}

/** Runs the plugin, and then those of `options`. The tree is used up. */
export function transform(tree: t.File, program: Program, options: TransformOptions = {}): BabelFileResult {
  const result: unknown = Babel.transformFromAst(tree, program.source, {
    ...options,
    filename: filenameOf(program),
    cloneInputAst: false,
    highlightCode: false,
    plugins: [aboveBelow, ...(options.plugins ?? [])],
  });
  // The declaration says `void`, but a call without a callback gives its result.
  return result as BabelFileResult;
}
