// Whether a `define` gains anything over the assignment that it would replace.
import type * as t from "@babel/types";
import { withoutTypes } from "../../../compiler/tree/index.js";
import type { SourceFile } from "../../source-file.js";

/** The last word of a call that gives another kind of value than it takes. */
const CONVERSION = /(?:^|\.)(?:Number|String|BigInt|parse\w*|stringify|split|join|toString)$/;

/**
 * One `x = x.trim()` is as clear as it gets, and so is a default, `x = x || {}`. A name that goes through several
 * stages gains, and so does a `let` that changes its kind of value and can now be a `const`.
 */
export function objectToDefine(file: SourceFile, values: t.Node[], isLet: boolean): string | undefined {
  const stages = values
    .map(withoutTypes)
    .filter(({ type }) => type !== "LogicalExpression" && type !== "ConditionalExpression");
  const converts = (node: t.Node) => node.type === "CallExpression" && CONVERSION.test(file.textOf(node.callee));
  return stages.length > 1 || (isLet && stages.some(converts))
    ? undefined
    : "So few assignments are clear as they are.";
}
