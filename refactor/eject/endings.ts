// A block thread may give a value on some paths only. So does the function that it becomes, or that takes in its steps.
import type * as t from "@babel/types";
import { lightTypes as types } from "../../compiler/tree/index.js";
import { threadsOf } from "../../compiler/view.js";
import type { Model } from "../../compiler/view.js";
import { walk } from "../walk.js";
import type { Doubt } from "./doubts.js";

/** For `noImplicitReturns`. `program` is the expanded tree, in which a new node has the place of its source. */
export function endingDoubts({ program, model }: { program: t.Program; model: Model }): Doubt[] {
  const blocks = threadsOf(model).flatMap(({ fn }) => fn ?? []);
  if (blocks.length === 0) return [];
  const returnsOf = new Map<t.Function, t.ReturnStatement[]>();
  walk(program, (node, ancestors) => {
    const fn = node.type === "ReturnStatement" && ancestors.findLast((it) => types.isFunction(it));
    if (fn) returnsOf.set(fn, [...(returnsOf.get(fn) ?? []), node]);
  });
  const isInBlock = (at: number) => blocks.some(({ start, end }) => start! <= at && at < end!);
  return [...returnsOf].flatMap(([{ body }, returns]): Doubt[] => {
    const last = (body as t.BlockStatement).body.at(-1);
    if (returns.every(({ argument }) => argument) && /^(?:Return|Throw)Statement$/.test(last!.type)) return [];
    const at = returns.findLast(({ argument, start }) => argument && isInBlock(start!))?.start;
    return at ? [{ kind: "ending", at }] : [];
  });
}
