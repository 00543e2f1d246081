import * as babelParser from "prettier/plugins/babel";
import * as printer from "prettier/plugins/estree";
import { format } from "prettier/standalone";
import { expandSource } from "../../../compiler/index.js";
import type { Compilation, Problem, Program } from "../model.js";
import { filenameOf } from "./babel.js";
import { check } from "./check.js";
import { fromException, isError } from "./problems.js";
import { makeRunnable } from "./runnable.js";

/** Compiles twice: as written, for the expansion that is shown, and instrumented, to run. It never rejects. */
export async function compile(program: Program): Promise<Compilation> {
  let expansion: string;
  let warnings: Problem[];
  try {
    warnings = check(program);
    if (warnings.some(isError)) return { problems: warnings };
    const options = { filename: filenameOf(program), keepLines: false, moduleMark: "never" } as const;
    expansion = await layOut(expandSource(program.source, options)?.code ?? program.source, program);
  } catch (error) {
    return { problems: [fromException(error, program.source)] };
  }
  try {
    const { problems, runnable } = makeRunnable(program);
    return { expansion, problems: [...warnings, ...problems], runnable };
  } catch (error) {
    return { expansion, problems: [{ ...fromException(error, program.source), severity: "warning" }] };
  }
}

/** The pane is narrow, and nesting makes long lines. */
function layOut(code: string, { language }: Program): Promise<string> {
  return format(code, {
    parser: language === "js" ? "babel" : "babel-ts",
    plugins: [babelParser, printer],
    printWidth: 64,
    objectWrap: "collapse",
    quoteProps: "preserve",
  }).then(
    (text) => text.trimEnd(),
    () => code,
  );
}
