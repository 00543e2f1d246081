// `a((x) => b((y) => c((z) => end)))` becomes `thread(a((x) => below), b((y) => below), c((z) => below), end)`.
import type * as t from "@babel/types";
import { isPrimitiveLiteral, lightTypes as types } from "../../compiler/tree/index.js";
import { countLineEnds } from "../../text/lines.js";
import { rangeOf } from "../../text/range.js";
import { holds, isSuspension } from "../walk.js";
import { linksOf, stepsOf } from "./calls.js";
import { leastDepth, type Found, type Search, type Spell } from "./candidate.js";
import { Layout } from "./layout.js";
import { canShareBody, isBare, levelsOf, type Level } from "./pyramid.js";
import { isBindingChain, isPartOfResult, objectToCallbacks } from "./taste/callbacks.js";

export function findCallbacks(search: Search, node: t.Node, ancestors: t.Node[]): Found {
  const { file, mode } = search;
  const levels = levelsOf(file, node);
  // `() => "ok"` is a value, and leads nowhere.
  if (mode !== "pointed" && levels.length > 0 && isPrimitiveLiteral(levels.at(-1)!.callback.body)) levels.pop();
  while (mode === "choosy" && levels.length > 0 && isPartOfResult(file, levels.at(-1)!)) levels.pop();
  if (levels.length < leastDepth(search) && !isBindingChain(file, levels)) return undefined;
  const nest = { kind: "callbacks" as const, ...rangeOf(node) };
  const reason = mode === "choosy" && objectToCallbacks(file, levels);
  if (reason) return { ...nest, reason };

  // The block form is flatter, but an `await` does not parse in it, and it would turn a `var` into a `let`.
  const isBlock =
    !levels.every((level) => isBare(file, level)) &&
    canShareBody(levels) &&
    !levels.some(({ callback }) => holds(callback.body, (part) => isSuspension(part) || isVar(part)));
  if (!isBlock) {
    // The innermost callback stays whole, unless its one expression can move out.
    const isBumpy = levels.filter((level) => !isBare(file, level)).length * 3 > levels.length;
    if (!isBare(file, levels.at(-1)!)) levels.pop();
    if (mode === "choosy" && isBumpy && !levels.every((level) => isBare(file, level)))
      return { ...nest, reason: "Its callbacks would have to keep their statements, so the list would not be flat." };
    const around = ancestors.findLast((outer) => types.isFunction(outer));
    const canAwait = around ? around.async : file.program.sourceType === "module";
    if (!canAwait && levels.some(({ last }) => holds(last!, isSuspension)))
      return {
        ...nest,
        reason: "An `await` in it would not parse as a step, since the function around it is not `async`.",
      };
  }
  const write = (spell: Spell) => {
    const layout = new Layout(file, node);
    const text = isBlock
      ? layout.block(spell("thread"), statementsOf(layout, levels, spell))
      : layout.thread(spell("thread"), expressionsOf(search, layout, levels, spell));
    return [{ ...rangeOf(node), text }];
  };
  return { ...nest, innermost: levels.at(-1)!.step, write };
}

function isVar(node: t.Node): boolean {
  return types.isVariableDeclaration(node, { kind: "var" });
}

function wrapper(layout: Layout, { step, call, callback }: Level, body: string): string {
  const head = layout.moved(callback.start!, layout.file.outerRange(callback.body).start).trimEnd();
  return layout.stepWith(step, call, callback, `${head} ${body}`);
}

/** A body of the same shape as the callback's, with only the hole in it. */
function holeFor({ file }: Layout, { statements }: Level, below: string, canReturn = true): string {
  if (statements.length === 0) return below;
  const returns = canReturn && statements.at(-1)!.type === "ReturnStatement";
  return `{ ${returns ? "return " : ""}${below}${file.style.semicolon} }`;
}

function expressionsOf(search: Search, layout: Layout, levels: Level[], spell: Spell): string[] {
  const wrappers = levels.map((level) => {
    if (isBare(layout.file, level)) return wrapper(layout, level, holeFor(layout, level, spell("below")));
    const { body, start } = level.callback;
    const last = layout.file.outerRange(level.last!);
    const around = [layout.moved(body.start!, last.start, start!), layout.moved(last.end, body.end!, start!)];
    return wrapper(layout, level, around.join(spell("below")));
  });
  const end = levels.at(-1)!.last!;
  const links = linksOf({ ...search, mode: search.mode === "all" ? "all" : "choosy" }, end, []);
  return [...wrappers, ...(Array.isArray(links) ? stepsOf(layout, links, spell) : [layout.step(end)])];
}

function statementsOf(layout: Layout, levels: Level[], spell: Spell): string[] {
  const { text, style } = layout.file;
  return levels.flatMap((level) => {
    const isInnermost = level === levels.at(-1);
    const { body } = level.callback;
    const lines = [wrapper(layout, level, holeFor(layout, level, spell("below"), !isInnermost)) + style.semicolon];
    const final = level.statements.at(-1);
    if (!final) return isInnermost ? [...lines, asStatement(layout.step(body)) + style.semicolon] : lines;

    // A comment after the opening brace is about the call.
    const remark = /^[ \t]*\/\/.*/.exec(text.slice(body.start! + 1, final.start!))?.[0] ?? "";
    lines[0] += remark;
    const opened = body.start! + 1 + remark.length;
    const inside = text.slice(opened, isInnermost ? body.end! - 1 : final.start!);
    const start = opened + inside.search(/\S|$/);
    const anchor = layout.file.lines.startsLine(start) ? start : final.start!;
    if (inside.trim()) lines.push(layout.moved(start, start + inside.trim().length, anchor));
    if (!isInnermost && inside.trim() && countLineEnds(inside.slice(inside.trimEnd().length)) > 1) lines.push("");
    return lines;
  });
}

function asStatement(expression: string): string {
  return /^(?:\{|(?:async\s+)?function\b|class\b)/.test(expression) ? `(${expression})` : expression;
}
