// The edits that take a `"use server"` from the start of a block to the function around its thread.
import type { Rule } from "eslint";
import type * as t from "@babel/types";
import { keysOf, lightTypes, slots, threadsOf } from "../../compiler/index.js";
import type { Thread } from "../../compiler/model.js";
import type { Analysis } from "../analysis.js";

/** Gives nothing at the top level, where the directive would speak for the whole file. */
export function moveDirective(string: t.Node, thread: Thread, analysis: Analysis): Rule.Fix[] | undefined {
  const { program, model, text } = analysis;
  const blocks = new Set<t.Node | undefined>(threadsOf(model).map(({ fn }) => fn));
  const fn = pathDown(program, thread.node).findLast(
    (node): node is t.Function => lightTypes.isFunction(node) && !blocks.has(node),
  );
  const { directives, body } = thread.fn!.body as t.BlockStatement;
  const statement = [...directives, ...body].find((node) => holds(node, string));
  if (!fn || !statement || fn.body.start! > string.start!) return undefined;

  const directive = text.slice(string.start!, string.end!);
  const removal: Rule.Fix = {
    range: [statement.start!, statement.end! + spaceAt(statement.end!, text).length],
    text: "",
  };
  if (fn.body.type !== "BlockStatement") {
    const start = (fn.body.extra?.parenStart as number | undefined) ?? fn.body.start!;
    return [insert(start, `{ ${directive}; return `), removal, insert(fn.end!, "; }")];
  }
  if (fn.body.directives.some(({ value }) => value.value === directive.slice(1, -1))) return [removal];
  const top = fn.body.start! + 1;
  return [insert(top, `${spaceAt(top, text)}${directive};`), removal];
}

function holds({ start, end }: t.Node, inner: t.Node): boolean {
  return start! <= inner.start! && inner.end! <= end!;
}

function pathDown(node: t.Node, target: t.Node): t.Node[] {
  const children = keysOf(lightTypes, node).flatMap((key) => slots(node)[key]);
  const next = children.find((child) => child && holds(child, target));
  return next ? [node, ...pathDown(next, target)] : [node];
}

function insert(at: number, text: string): Rule.Fix {
  return { range: [at, at], text };
}

function spaceAt(offset: number, text: string): string {
  return /^\s*/.exec(text.slice(offset))![0];
}
