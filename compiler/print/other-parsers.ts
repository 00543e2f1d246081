// Code that Babel reads as it was meant, and in which TypeScript or esbuild may see types. Parsing the output with
// Babel cannot show these faults, so a statement that might have one is printed in the safe form.
import type * as t from "@babel/types";
import { lightTypes } from "../tree/light-types.js";
import { childrenOf } from "../tree/syntax.js";

/** `type as T;` would be a declaration, and `(readonly satisfies T)` a parameter. */
const DECLARES =
  /(?:declare|interface|module|namespace|readonly|type|using)(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/)+(?:as|satisfies)\b/y;
const HAS_BODY = /(?:class|function)\b/y;
/** After `a <`, a name and then something that no type goes on with, as in `a < b.c && d` or `a < f(b)`. */
const NO_TYPE = /\s*<+\s*(?!(?:function|import|new)\b)[\w$.#]+\s*(?:&&|\|\||[-+*%?:;()\]}])/y;
/** A `>` that could close type arguments: before a parenthesis, a template, a slash or a line break. */
const CLOSES = /\s*(?:\/|>+\s*?[(`/\n\r\u2028\u2029])/y;

function matchesAt(pattern: RegExp, code: string, position: number): boolean {
  pattern.lastIndex = position;
  return pattern.test(code);
}

/** Whether `node` ends in what could be an arrow function's parameters. */
function endsInParameters(node: t.Node): boolean {
  if (node.type === "ParenthesizedExpression") return true;
  if ("callee" in node && node.callee.type === "Identifier" && node.callee.name === "async") return true;
  return childrenOf(lightTypes, node).some(([at, key]) => at[key]!.end === node.end && endsInParameters(at[key]!));
}

/** In `a = (b)` and then `{}` on the next line, TypeScript sees an arrow function that lacks its arrow. */
export function takesBlockAsBody(code: string, before: t.Node, node: t.Node): boolean {
  return node.type === "BlockStatement" && code[before.end! - 1] === ")" && endsInParameters(before);
}

/** What one statement has shown so far. With a `<` before a `>`, `a < b, c > (d)` would be a call. */
export interface Doubts {
  found: boolean;
  firstOpening: number;
  lastClosing: number;
}

export function noteAngle(doubts: Doubts, code: string, { operator, left }: t.BinaryExpression): void {
  const at = left.end!;
  if (/^<+$/.test(operator) && !matchesAt(NO_TYPE, code, at)) doubts.firstOpening = Math.min(doubts.firstOpening, at);
  if (/^>+$/.test(operator) && matchesAt(CLOSES, code, at)) doubts.lastClosing = Math.max(doubts.lastClosing, at);
}

/** `node` was parsed from `code`. */
export function mayReadAsTypes(code: string, node: t.Node): boolean {
  switch (node.type) {
    case "ExpressionStatement":
    case "TSSatisfiesExpression":
      return matchesAt(DECLARES, code, node.start!);
    case "ForStatement":
      return !!node.init && matchesAt(DECLARES, code, node.init.start!);
    // In `case (a): b => c` and `a ? b => (c) : d => e`, the colon would start a return type.
    case "SwitchCase":
      return !!node.test && node.consequent.length > 0 && endsInParameters(node.test);
    case "ConditionalExpression":
      if (node.alternate.type !== "ArrowFunctionExpression" && !matchesAt(HAS_BODY, code, node.alternate.start!))
        return false;
      return endsInParameters(node.consequent);
    // `new A<T> < b` would have a second list of type arguments.
    case "BinaryExpression":
      return code[node.left.end! - 1] === ">";
    // `[async a => b]` would be an index signature.
    default:
      return "key" in node && node.key.type === "ArrowFunctionExpression";
  }
}
