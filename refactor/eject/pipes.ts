// `pipe` and `flow` are real functions too, so a call can stay where plain calls would lose its types.
import type * as t from "@babel/types";
import { withoutParens, withoutTypes } from "../../compiler/tree/index.js";
import type { Pipe } from "../../compiler/view.js";
import type { OwnFunctions } from "./own-functions.js";

/** For when TypeScript cannot be asked. A step that is a name or an arrow takes nothing from `pipe` but its input. */
export function isSafeAsCalls({ variant, node }: Pipe, functions: OwnFunctions): boolean {
  // A step may ignore its input, and may give more properties than the next one names. A call may do neither.
  const isSafe = (step: t.Node): boolean =>
    step.type === "ArrowFunctionExpression"
      ? withoutParens(step.body).type !== "ObjectExpression"
      : (step.type === "Identifier" || step.type === "MemberExpression") &&
        functions.namedBy(step)?.params.length !== 0;
  return variant === "pipe" && !node.typeParameters && node.arguments.slice(1).map(withoutTypes).every(isSafe);
}

/** Such an arrow stays a function, called at once, since its body alone would lose them. */
export function hasWrittenTypes(step: t.Node): boolean {
  const { params, returnType } = withoutParens(step) as t.ArrowFunctionExpression;
  return !!returnType || params.some((it) => "typeAnnotation" in it && it.typeAnnotation);
}
