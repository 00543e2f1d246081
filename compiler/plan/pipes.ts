// Restates `pipe` and `flow` as threads. The runtime evaluates every argument before it calls any, so
// `pipe(x, map(f), g)` is `thread(x, map(f), above(back(2)), g(above))`.
import type * as t from "@babel/types";
import { detach, located, undefinedValue } from "../tree/new-nodes.js";
import type { Model, Pipe, Position, Scope, Step, Thread, Types, Value, Variable } from "../model.js";
import { createFrame, createScope } from "../read/scope.js";
import { withoutParens, withoutTypes } from "../tree/syntax.js";
import { isSteady } from "./trust.js";

interface Lowering {
  types: Types;
  model: Model;
  /** The values made here, which need names like any other. */
  values: Value[];
}

/** Returns all of the file's threads, old and new, each after those inside it. */
export function lowerPipes(types: Types, model: Model): { threads: Thread[]; values: Value[] } {
  const l: Lowering = { types, model, values: [] };
  const threads: Thread[] = [];
  const starts: number[] = [];
  // Past a `define` in a `case`, a name may still mean the parameter, which must then be a variable.
  const hidden = new Set([...model.crossings.values()].flat().map(({ old }) => old));
  model.pipelines.forEach((form, index) => {
    if (form.kind === "pipe" && hidden.size > 0) {
      for (const [arrow, parameters] of form.arrows)
        if (parameters.some((it) => hidden.has(it))) form.arrows.delete(arrow);
    }
    starts.push(threads.length);
    const made = form.kind === "thread" ? [form] : form.variant === "pipe" ? [lowerPipe(l, form)] : lowerFlow(l, form);
    for (const thread of made) {
      thread.encloses = threads.length - (starts[index - form.encloses] ?? 0);
      threads.push(thread);
    }
  });
  return { threads, values: l.values };
}

function lowerPipe(l: Lowering, pipe: Pipe): Thread {
  const [subject, ...functions] = pipe.node.arguments as t.Expression[];
  const first = createValue(l, subject!, pipe.scope, "value");
  const held = new Map<t.Node, Value>();
  for (const node of functions) {
    const inner = withoutTypes(node);
    // Making a function, or reading a steady name, can wait until its turn to be called.
    const canWait = l.types.isFunction(inner) || (!l.model.forms.has(inner) && isSteady(l.model, inner, true));
    if (!canWait) held.set(node, createValue(l, node, pipe.scope, "step"));
  }
  const results = applyAll(l, pipe, held, first);
  return createThread(l, pipe.node, [first, ...held.values(), ...results], pipe.scope);
}

/** `flow(f, g)` is `thread(f, g, (...args) => thread(back(2)(...args), back(2)(above)))`. */
function lowerFlow(l: Lowering, flow: Pipe): Thread[] {
  const { types } = l;
  const [first, ...functions] = flow.node.arguments as [t.Expression, ...t.Expression[]];
  const scope = createScope(flow.scope, createFrame(flow.scope.frame));
  const held = new Map<t.Node, Value>();
  for (const node of [first, ...functions]) {
    if (!flow.arrows.has(node)) held.set(node, createValue(l, node, flow.scope, "step"));
  }

  let parameters: t.ArrowFunctionExpression["params"];
  let start: t.Expression;
  const own = flow.arrows.get(first);
  if (own) {
    const names = own.map((variable) => {
      const value = createValue(l, variable.id as t.Identifier, scope, variable.name);
      replaceParameter(l, variable, value);
      return createHole(l, value, variable.id, scope);
    });
    // A default keeps `length` at 0, like that of the runtime's function.
    parameters = names.map((id, i) => (i === 0 ? types.assignmentPattern(id, undefinedValue(types, l.model)) : id));
    start = bodyOf(first);
  } else {
    const args = createValue(l, first, scope, "args");
    parameters = [types.restElement(createHole(l, args, first, scope))];
    const spread = types.spreadElement(createHole(l, args, first, scope));
    start = located(types.callExpression(createHole(l, held.get(first)!, first, scope), [spread]), first);
  }

  const input = createValue(l, start, scope, "value");
  const call = located(types.callExpression(types.identifier("thread"), []), flow.node);
  const inner = createThread(l, call, [input, ...applyAll(l, flow, held, input)], scope);
  const arrow = located(types.arrowFunctionExpression(parameters, call), flow.node);
  return [
    inner,
    createThread(l, flow.node, [...held.values(), createValue(l, arrow, flow.scope, "value")], flow.scope),
  ];
}

/** The value of each function after the first argument in turn, given the one before. */
function applyAll(l: Lowering, pipe: Pipe, held: Map<t.Node, Value>, input: Value): Value[] {
  const { scope } = input;
  return (pipe.node.arguments.slice(1) as t.Expression[]).map((node) => {
    const parameters = pipe.arrows.get(node);
    if (parameters) {
      if (parameters[0]) replaceParameter(l, parameters[0], input);
      return (input = createValue(l, bodyOf(node), scope, "value"));
    }
    const value = held.get(node);
    let callee = value ? createHole(l, value, node, scope) : node;
    // The runtime calls a step without a receiver.
    if (withoutTypes(callee).type === "MemberExpression") callee = detach(l.types, callee);
    const call = l.types.callExpression(callee, [createHole(l, input, node, scope)]);
    return (input = createValue(l, located(call, node), scope, "value"));
  });
}

function bodyOf(arrow: t.Node): t.Expression {
  return (withoutParens(arrow) as t.ArrowFunctionExpression).body as t.Expression;
}

/** Makes each use of an inlined arrow's parameter a hole. */
function replaceParameter(l: Lowering, parameter: Variable, value: Value): void {
  value.scope = parameter.scope;
  for (const { node, scope, position } of parameter.references) {
    l.model.references.delete(node);
    addHole(l, value, node, scope, position);
  }
}

function createValue(l: Lowering, node: t.Expression, scope: Scope, name: string): Value {
  const value: Value = { kind: "value", node, scope, uses: [], name, plan: "bind" };
  l.values.push(value);
  return value;
}

function createHole(l: Lowering, value: Value, at: t.Node, scope: Scope): t.Identifier {
  const node = located(l.types.identifier("above"), at);
  addHole(l, value, node, scope, "expression");
  return node;
}

function addHole(l: Lowering, value: Value, node: t.Node, scope: Scope, position: Position): void {
  const hole = { kind: "hole" as const, node, value, scope, position };
  value.uses.push(hole);
  l.model.forms.set(node, hole);
}

function createThread(l: Lowering, node: t.CallExpression, values: Value[], scope: Scope): Thread {
  const steps = values.map((value): Step => ({
    kind: "value",
    node: value.node,
    value,
    statement: undefined,
    below: undefined,
  }));
  const body = { steps, scope, hoisted: [], passesValue: true, awaits: false, yields: false, holdsWith: false };
  const thread: Thread = { kind: "thread", node, variant: "plain", fn: undefined, inlinable: false, body, encloses: 0 };
  l.model.forms.set(node, thread);
  return thread;
}
