// Rewrites a source tree, before the plugin sees it, so that running it records each step's value. What comes out is
// still a program of the language with the same meaning, so the plugin needs to know nothing of this.
import type * as t from "@babel/types";
import { read } from "../../../compiler/index.js";
import { isUseStrict, located, namesOf } from "../../../compiler/tree/index.js";
import { stepsOf, type Define, type Pipe, type Step, type Thread } from "../../../compiler/view.js";
import { PACKAGE } from "../../../text/file-kinds.js";
import type { Site } from "../model.js";
import { RECORDER } from "../modules.js";
import { types } from "./babel.js";
import { rangeOf } from "./problems.js";

interface Probes {
  /** The local name of `record(site, value)`, which gives `value`. No name of the program starts with it. */
  name: string;
  sites: Site[];
}

export function instrument(program: t.Program): Site[] {
  const model = read(types, program);
  const taken = [...model.declared, ...model.globals];
  const probes: Probes = { name: "step", sites: [] };
  while (taken.some((name) => name === probes.name || name.startsWith(`${probes.name}$`))) probes.name += "_";

  for (const form of model.forms.values()) {
    if (form.kind === "thread") probeThread(probes, form);
    else if (form.kind === "pipe") probePipe(probes, form);
    else if (form.kind === "define" && form.node.type === "ExpressionStatement") {
      form.node.expression = probeDefine(probes, form);
    }
  }
  probeThrows(probes, program);
  const { name } = probes;
  program.body.unshift(
    importOf(RECORDER, { record: name, thrown: `${name}$thrown` }),
    importOf(PACKAGE, { tap: `${name}$tap` }),
  );
  return probes.sites;
}

function importOf(module: string, locals: Record<string, string>): t.Statement {
  const specifiers = Object.entries(locals).map(([name, local]) =>
    types.importSpecifier(types.identifier(local), types.identifier(name)),
  );
  return types.importDeclaration(specifiers, types.stringLiteral(module));
}

/** `throw "oops"` has no stack, so it becomes `throw step$thrown(from, to, "oops")`. So does `reject("oops")`. */
function probeThrows({ name }: Probes, program: t.Program): void {
  const note = (value: t.Expression, from: number, to: number): t.Expression =>
    types.callExpression(types.identifier(`${name}$thrown`), [
      ...[from, to].map((at) => types.numericLiteral(at)),
      value,
    ]);
  types.traverseFast(program, (node) => {
    if (node.type === "ThrowStatement") node.argument = note(node.argument, node.start!, node.start! + "throw".length);
    if (node.type !== "CallExpression") return;
    const callee = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
    const [reason] = node.arguments;
    if (types.isIdentifier(callee, { name: "reject" }) && types.isExpression(reason)) {
      node.arguments[0] = note(reason, callee.start!, callee.end!);
    }
  });
}

/**
 * `tap(step())`, which keeps the value of `step` out of the one after it. Pasted into `[...above]`, the value would
 * bring its own line along, and the engine would report the spread's error there.
 */
function barrierAfter({ name }: Probes, step: Step): t.Expression[] {
  if (step.kind !== "value" || step.value.uses.length !== 1) return [];
  return [types.callExpression(types.identifier(`${name}$tap`), [types.callExpression(types.identifier(name), [])])];
}

function record({ name, sites }: Probes, site: Site, value: t.Expression): t.Expression {
  return types.callExpression(types.identifier(name), [types.numericLiteral(sites.push(site) - 1), value]);
}

function recordVariable(probes: Probes, name: string, at: t.Node): t.Expression {
  return record(probes, { ...rangeOf(at), kind: "variable", name }, types.identifier(name));
}

function probeThread(probes: Probes, thread: Thread): void {
  const steps = stepsOf(thread);
  if (!thread.fn) {
    thread.node.arguments = steps.flatMap((step) => [
      step.kind === "define" ? probeDefine(probes, step.define) : probeExpression(probes, step),
      ...barrierAfter(probes, step),
    ]);
    return;
  }
  // A leading string is a directive in the tree, but a statement in the model.
  const block = thread.fn.body as t.BlockStatement;
  block.directives = block.directives.filter(isUseStrict);
  block.body = steps.flatMap((step) => {
    if (step.kind === "statement") return probeStatement(probes, step.node, !!step.below);
    if (step.kind !== "define") (step.statement as t.ExpressionStatement).expression = probeExpression(probes, step);
    return [step.statement!, ...barrierAfter(probes, step).map((tap) => types.expressionStatement(tap))];
  });
}

/** `f(above)` becomes `step(0, f(above))`, at the same place, from which `thread.debug` takes its line and text. */
function probeExpression(probes: Probes, { kind, node }: Step): t.Expression {
  const expression = node as t.Expression;
  if (kind !== "value" && kind !== "wrapper") return expression;
  return located(record(probes, { ...rangeOf(node), kind }, expression), node);
}

/** `define.f = e` gains the clause `define.step$1 = step(0, f)`. Wrapping `e` would cost a function its name. */
function probeDefine(probes: Probes, { clauses }: Define): t.Expression {
  const parts = clauses.flatMap(({ node, targets }) => [
    node,
    ...[...targets].map(([target, { name }]) => {
      const call = recordVariable(probes, name, node);
      const define = types.cloneNode((target as t.MemberExpression).object, true, true);
      const unread = types.identifier(`${probes.name}$${probes.sites.length}`);
      return types.assignmentExpression("=", types.memberExpression(define, unread), call);
    }),
  ]);
  return types.sequenceExpression(parts);
}

/** Records what a declaration or a wrapper's loop binds, in a block, since that leaves `above` as it is. */
function probeStatement(probes: Probes, node: t.Statement, isWrapper: boolean): t.Statement[] {
  const recordAll = (declaration: t.VariableDeclaration, at?: t.Node): t.Statement[] =>
    declaration.declarations.flatMap((declarator) =>
      namesOf(declarator.id).map(({ name }) =>
        types.expressionStatement(recordVariable(probes, name, at ?? declarator)),
      ),
    );
  if (node.type === "VariableDeclaration" && !node.declare && !isWrapper) {
    return [node, types.blockStatement(recordAll(node))];
  }
  if (isWrapper && types.isFor(node)) {
    const head = node.type === "ForStatement" ? node.init : node.left;
    if (head?.type === "VariableDeclaration") node.body = types.blockStatement([...recordAll(head, head), node.body]);
  }
  return [node];
}

/** `pipe(x, f)` becomes `pipe(x, (value) => step(0, value), f, (value) => step(1, value))`. */
function probePipe(probes: Probes, { node }: Pipe): void {
  node.arguments = node.arguments.flatMap((argument) => {
    const call = record(probes, { ...rangeOf(argument), kind: "value" }, types.identifier("value"));
    return [argument, types.arrowFunctionExpression([types.identifier("value")], call)];
  });
}
