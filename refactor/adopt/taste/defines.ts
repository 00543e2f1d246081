// Whether a `define` gains anything over the assignment that it would replace.
import type * as t from "@babel/types";
import { lightTypes as types, withoutTypes } from "../../../compiler/tree/index.js";
import type { Variable } from "../../../compiler/view.js";
import type { SourceFile } from "../../source-file.js";

/** The last word of a call that gives another kind of value than it takes. */
const CONVERSION = /(?:^|\.)(?:Number|String|BigInt|parse\w*|stringify|split|join|toString)$/;

/**
 * One `x = x.trim()` is as clear as it gets, and so is a default, `x = x || {}`. A name that goes through several
 * stages gains, and so does a `let` that changes its kind of value and can now be a `const`.
 */
export function objectToDefine(
  file: SourceFile,
  variable: Variable,
  values: t.Node[],
  isLet: boolean,
): string | undefined {
  if (takesTurns(file, variable, values))
    return "It changes in turn with another variable, as an algorithm's state does.";
  const stages = values
    .map(withoutTypes)
    .filter(({ type }) => type !== "LogicalExpression" && type !== "ConditionalExpression")
    .filter((value) => !looksUpAgain(file, variable, value));
  const converts = (node: t.Node) => node.type === "CallExpression" && CONVERSION.test(file.textOf(node.callee));
  return stages.length > 1 || (isLet && stages.some(converts))
    ? undefined
    : "So few assignments are clear as they are.";
}

/** As in the rounds of a cipher: `l = mix(l, r); r = mix(r, l); l = mix(l, r)`. */
function takesTurns({ model }: SourceFile, variable: Variable, values: t.Node[]): boolean {
  const others = new Set<Variable | undefined>();
  for (const value of values)
    types.traverseFast(value, (node) => void others.add(model.references.get(node)?.variable));
  const isBetween = ({ start }: t.Node) => values[0]!.end! < start! && start! < values.at(-1)!.start!;
  return [...others].some(
    (it) => it !== variable && it?.references.some(({ writes, node }) => writes && isBetween(node)),
  );
}

/** `user = await load(user.id)` is no further stage of the value. It only takes a key from it. */
function looksUpAgain(file: SourceFile, { references }: Variable, value: t.Node): boolean {
  const reads = references.filter(({ node }) => value.start! <= node.start! && node.end! <= value.end!);
  const takesKey = ({ end }: t.Node) => /^\.\w+\s*[,)}]/.test(file.text.slice(end!, value.end!));
  return value.type === "AwaitExpression" && reads.every(({ node }) => takesKey(node));
}
