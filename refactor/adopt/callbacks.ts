// `a((x) => b((y) => c((z) => end)))` becomes `thread(a((x) => below), b((y) => below), c((z) => below), end)`.
import type * as t from "@babel/types";
import { isPrimitiveLiteral, lightTypes as types } from "../../compiler/tree/index.js";
import { countLineEnds } from "../../text/lines.js";
import { rangeOf } from "../../text/range.js";
import { holds, isSuspension, walk } from "../walk.js";
import { linksOf, stepsOf } from "./calls.js";
import { leastDepth, type Candidate, type Search, type Spell } from "./candidate.js";
import { Layout } from "./layout.js";
import { canShareBody, isBare, levelsOf, type Level } from "./pyramid.js";

/** These callbacks are headings, and their indentation is the outline. */
const HEADING =
  /^[fx]?(?:describe|context|suite|it|test|specify|(?:before|after)(?:Each|All)?)\b|\.(?:describe|suite|module|test|step)$/;

/** How many lines may stand between two wrappers, and after the last, before the eye loses them. */
const [MOST_BETWEEN, MOST_AFTER] = [8, 20];

export function findCallbacks(search: Search, node: t.Node, ancestors: t.Node[]): Candidate | undefined {
  const { file } = search;
  const levels = levelsOf(file, node);
  // `() => "ok"` is a value, and leads nowhere.
  if (!search.asked && levels.length > 0 && isPrimitiveLiteral(levels.at(-1)!.callback.body)) levels.pop();
  if (levels.length < leastDepth(search) || !(search.asked || readsBetter(search, levels))) return undefined;

  // The block form is flatter, but an `await` does not parse in it, and it would turn a `var` into a `let`.
  const isBlock =
    !levels.every((level) => isBare(file, level)) &&
    canShareBody(levels) &&
    !levels.some(({ callback }) => holds(callback.body, (part) => isSuspension(part) || isVar(part)));
  if (!isBlock) {
    // The innermost callback stays whole, unless its one expression can move out.
    if (!isBare(file, levels.at(-1)!)) levels.pop();
    const around = ancestors.findLast((outer) => types.isFunction(outer));
    const canAwait = around ? around.async : file.program.sourceType === "module";
    if (!canAwait && levels.some(({ last }) => holds(last!, isSuspension))) return undefined;
  }
  const range = rangeOf(node);
  const write = (spell: Spell) => {
    const layout = new Layout(file, node);
    const text = isBlock
      ? layout.block(spell("thread"), statementsOf(layout, levels, spell))
      : layout.thread(spell("thread"), expressionsOf(search, layout, levels, spell));
    return [{ ...range, text }];
  };
  return { kind: "callbacks", ...range, innermost: levels.at(-1)!.step, write };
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
  const links = linksOf({ ...search, asked: false }, end);
  return [...wrappers, ...(links ? stepsOf(layout, links, spell) : [layout.step(end)])];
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

function readsBetter({ file }: Search, levels: Level[]): boolean {
  return levels.every((level) => {
    const { step, call, callback, statements } = level;
    const head = file.textOf({ start: step.start!, end: callback.start! }).trimEnd();
    if (HEADING.test(file.textOf(call.callee)) || countLineEnds(head) >= call.arguments.length) return false;
    // With a signature of its own it is a definition, as in `memoize(<T>(list: T[]): T => …)`, and not the way on.
    if (callback.typeParameters || callback.returnType) return false;
    // So is a server's handler, whose steps would seem to run as the route is added.
    const [first] = callback.params;
    if (
      call.callee.type === "MemberExpression" &&
      first?.type === "Identifier" &&
      /^_?(?:req|request)$/.test(first.name)
    )
      return false;
    if (callback.type === "FunctionExpression" && usesReceiver(callback)) return false;
    const { start, end } = callback.body.loc!;
    if (level === levels.at(-1)) return end.line - start.line <= MOST_AFTER + 1;
    // Beside another callback, this one is not the way on but one of several.
    if (statements.slice(0, -1).some((it) => types.isExpressionStatement(it) && levelsOf(file, it.expression)[0]))
      return false;
    return level.last!.loc!.start.line - start.line <= MOST_BETWEEN + 1;
  });
}

/** In a flat list, nothing would show whose `this` it is. */
function usesReceiver(callback: t.FunctionExpression): boolean {
  let uses = false;
  walk(callback.body, (node) => {
    uses ||= node.type === "ThisExpression";
    return !types.isFunction(node) || node.type === "ArrowFunctionExpression";
  });
  return uses;
}
