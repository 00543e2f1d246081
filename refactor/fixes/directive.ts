// Takes a `"use server"` from the start of a block to the function around its thread.
import type * as t from "@babel/types";
import { lightTypes as types, withoutTypes } from "../../compiler/tree/index.js";
import { threadsOf, type Reading, type Thread } from "../../compiler/view.js";
import type { TextEdit } from "../../text/edits.js";
import { contains, rangeOf } from "../../text/range.js";
import { walk } from "../walk.js";
import { insert, type Fix } from "./steps.js";

/** Only to a function that does nothing but run the thread, since the directive would speak for the rest of it too. */
export function moveDirective({ program, model }: Reading, source: string, string: t.Node, thread: Thread): Fix[] {
  const isAround = (node: t.Node): boolean => contains(rangeOf(node), rangeOf(string));
  let fn: t.Function | undefined;
  walk(program, (node) => {
    if (types.isFunction(node) && soleExpressionOf(node) === thread.node) fn = node;
    return isAround(node);
  });
  const { directives } = thread.fn!.body as t.BlockStatement;
  const index = directives.findIndex(isAround);
  if (!fn || index < 0 || threadsOf(model).some((it) => it.fn === fn)) return [];

  const [before, { start, end }] = [directives[index - 1], rangeOf(directives[index]!)];
  // Without a semicolon, the directive before could run into the statement after.
  const isShared = before && source[before.end! - 1] !== ";" && source[end - 1] === ";";
  const removal = { start, end: isShared ? end - 1 : end + spaceAt(source, end).length, text: "" };
  const edits = [...addTo(fn, source.slice(string.start!, string.end!), source), removal];
  return [{ title: "Move it to the function around the thread", edits }];
}

function soleExpressionOf({ body }: t.Function): t.Node | undefined {
  let node: t.Node | null | undefined = body;
  if (node.type === "BlockStatement") node = node.body.length === 1 ? node.body[0] : undefined;
  if (node?.type === "ReturnStatement") node = node.argument;
  else if (node?.type === "ExpressionStatement") node = node.expression;
  const inner = node ? withoutTypes(node) : undefined;
  return inner?.type === "AwaitExpression" ? withoutTypes(inner.argument) : inner;
}

function addTo({ body, end }: t.Function, directive: string, source: string): TextEdit[] {
  if (body.type !== "BlockStatement") {
    const start = (body.extra?.parenStart as number | undefined) ?? body.start!;
    return [insert(start, `{ ${directive}; return `), insert(end!, "; }")];
  }
  if (body.directives.some(({ value }) => value.value === directive.slice(1, -1))) return [];
  return [insert(body.start! + 1, `${spaceAt(source, body.start! + 1)}${directive};`)];
}

function spaceAt(source: string, offset: number): string {
  return /^\s*/.exec(source.slice(offset))![0];
}
