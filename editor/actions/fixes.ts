// Quick fixes for `unused-step` and the compiler's warnings. One is offered only if it leaves fewer complaints.
import type * as t from "@babel/types";
import { translate, type Range, type VirtualFile } from "../../checker/index.js";
import {
  lightTypes as types,
  readSource,
  runsOf,
  threadsOf,
  withoutParens,
  type Reading,
} from "../../compiler/index.js";
import type { Model, Step } from "../../compiler/model.js";
import { applyEdits, type Edit } from "../mapping/edits.js";
import { useMacro } from "./imports.js";
import type { Action, Fault } from "./index.js";

type Fixer = (reading: Reading, source: string, at: Range) => Action[];

const FIXERS: Record<string, Fixer> = {
  "unused-step": fixUnusedStep,
  "idle-tap": fixIdleTap,
  "called-before-define": fixEarlyCall,
};

export function fixesFor(file: VirtualFile, filename: string, fault: Fault): Action[] {
  const fixer = FIXERS[/^\[(.*?)\]/.exec(fault.message)?.[1] ?? ""];
  if (!fixer) return [];
  let reading: Reading;
  try {
    reading = readSource(file.source, filename, { createParenthesizedExpressions: true });
  } catch {
    // The syntax error comes first.
    return [];
  }
  const complaints = (it: VirtualFile | undefined): number => (it ? it.faults.length + it.warnings.length : 0);
  return fixer(reading, file.source, fault).filter(({ edits }) => {
    const after = translate(applyEdits(file.source, edits), filename);
    const added = after?.faults.filter(({ message }) => !file.faults.some((it) => it.message === message));
    return !added?.length && complaints(after) < complaints(file);
  });
}

const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
const holds = (node: t.Node, { start, end }: Range): boolean => node.start! <= start && end <= node.end!;

/** The innermost step around a range, and the one after it. */
function stepsAt(model: Model, at: Range): Step[] {
  for (const { steps } of threadsOf(model).flatMap(runsOf)) {
    const index = steps.findIndex(({ node }) => holds(node, at));
    if (index >= 0) return steps.slice(index, index + 2);
  }
  return [];
}

/** Calls a name or a function with `above`. */
function callWithAbove(model: Model, source: string, callee: t.Node): Action[] {
  const isFunction = types.isFunction(withoutParens(callee));
  if (!isFunction && !types.isIdentifier(callee) && !types.isMemberExpression(callee)) return [];
  const { name, edits } = useMacro(model, "above");
  let root: t.Node = callee;
  while (types.isMemberExpression(root) && !model.forms.has(root)) root = root.object;
  // A method of the value itself.
  if (model.forms.has(root)) return root === callee ? [] : [{ title: "Call it", edits: [insert(callee.end!, "()")] }];
  const [open, close] = types.isFunction(callee) ? "()" : ["", ""];
  const title = `Call ${isFunction ? "the function" : `\`${source.slice(callee.start!, callee.end!)}\``} with \`${name}\``;
  const call = [insert(callee.start!, open!), insert(callee.end!, `${close}(${name})`)];
  return [{ title, edits: [...edits, ...call.filter(({ text }) => text)] }];
}

function fixUnusedStep({ model }: Reading, source: string, at: Range): Action[] {
  const [step, next] = stepsAt(model, at);
  if (!step) return [];
  const { name, edits } = useMacro(model, "tap");
  const wrapped = [...edits, insert(step.node.start!, `${name}(`), insert(step.node.end!, ")")];
  return [
    ...(next?.kind === "value" ? callWithAbove(model, source, next.node) : []),
    { title: `Wrap the step in \`${name}\``, edits: wrapped },
  ];
}

function fixIdleTap({ model }: Reading, source: string, at: Range): Action[] {
  const [step] = stepsAt(model, at);
  return step?.kind === "tap" ? callWithAbove(model, source, step.effect) : [];
}

/** Moves the statement with the call down, past any one of the `define`s that follow it. */
function fixEarlyCall({ program, model }: Reading, source: string, at: Range): Action[] {
  const actions: Action[] = [];
  types.traverseFast(program, (node) => {
    const statements = types.isSwitchCase(node) ? node.consequent : "body" in node ? node.body : undefined;
    const list: t.Node[] = Array.isArray(statements) ? statements : [];
    const index = list.findIndex((statement) => holds(statement, at));
    const [call, next] = list.slice(index);
    if (index < 0 || !next) return;
    const text = source.slice(call!.start!, call!.end!);
    // What the statement declares must not move past a use.
    const usedAt = [...model.references].flatMap(([use, { variable }]) =>
      variable && holds(call!, variable.id as Range) && !holds(call!, use as Range) ? use.start! : [],
    );
    const gap = /(?:\r?\n)?[ \t]*$/.exec(source.slice(call!.end!, next.start!))![0];
    const removed = { start: call!.start!, end: call!.end! + /^\s*/.exec(source.slice(call!.end!))![0].length };
    for (const define of list.slice(index + 1).filter((it) => model.forms.get(it)?.kind === "define")) {
      if (usedAt.some((position) => position < define.end!)) break;
      const comment = gap.includes("\n") ? (/^[ \t]*\/\/.*/.exec(source.slice(define.end!))?.[0] ?? "") : "";
      const head = source.slice(define.start!, define.end!).split("=")[0]!.trim();
      const edits = [{ ...removed, text: "" }, insert(define.end! + comment.length, gap + text)];
      actions.push({ title: `Move the call below \`${head}\``, edits });
    }
  });
  return actions;
}
