// Reads callbacks that are each last in the one before.
import type * as t from "@babel/types";
import { declaredNames, lightTypes as types } from "../../compiler/tree/index.js";
import type { SourceFile } from "../source-file.js";
import { hasLooseComment, type Call } from "./layout.js";

export interface Level {
  /** The call, with its `await`. */
  step: t.Node;
  call: Call;
  callback: t.ArrowFunctionExpression | t.FunctionExpression;
  /** The callback's statements, if it has braces. */
  statements: t.Statement[];
  /** The expression that it ends with. */
  last: t.Expression | undefined;
}

/** From the outside inwards. */
export function levelsOf(file: SourceFile, node: t.Node): Level[] {
  const levels: Level[] = [];
  for (let level = levelAt(file, node); level; level = level.last && levelAt(file, level.last)) levels.push(level);
  return levels;
}

function levelAt(file: SourceFile, step: t.Node): Level | undefined {
  const call = step.type === "AwaitExpression" ? step.argument : step;
  if (call.type !== "CallExpression" && call.type !== "NewExpression") return undefined;
  const callback = call.arguments.at(-1);
  if (callback?.type !== "ArrowFunctionExpression" && callback?.type !== "FunctionExpression") return undefined;
  if (callback.generator || hasLooseComment(file, call) || (file.hasMacros && file.model.forms.has(call)))
    return undefined;
  const { body } = callback;
  const headEnd = callback.params.at(-1)?.end ?? callback.start!;
  if (file.commentsIn(headEnd, body.start!).length + file.commentsIn(body.end!, callback.end!).length > 0)
    return undefined;
  if (body.type !== "BlockStatement") return { step, call, callback, statements: [], last: body };
  const final = body.body.at(-1);
  if (!final || body.directives.length > 0) return undefined;
  return { step, call, callback, statements: body.body, last: endOf(file, final, body) };
}

/** The expression of a block's last statement, unless a comment would be left behind when it moves out. */
function endOf(file: SourceFile, final: t.Statement, block: t.Node): t.Expression | undefined {
  const last = types.isReturnStatement(final) ? final.argument : types.isExpressionStatement(final) && final.expression;
  if (!last) return undefined;
  const loose = [...file.commentsIn(final.start!, last.start!), ...file.commentsIn(last.end!, block.end!)];
  return loose.length === 0 ? last : undefined;
}

/** Whether the callback holds nothing but the expression that it ends with. */
export function isBare(file: SourceFile, { callback, statements, last }: Level): boolean {
  return !!last && statements.length <= 1 && file.commentsIn(callback.body.start!, last.start!).length === 0;
}

/** Whether the statements of all the callbacks can stand in one function's body, and be pasted back as they are. */
export function canShareBody(levels: Level[]): boolean {
  const declarations = levels.flatMap(({ statements }) => statements.filter((node) => types.isDeclaration(node)));
  const names = declarations.flatMap(declaredNames).map(({ name }) => name);
  return new Set(names).size === names.length;
}
