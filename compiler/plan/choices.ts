// What a host may decide about an expansion. None of it can make the output mean something else.
import type * as t from "@babel/types";
import type { Form, Model, Value } from "../model.js";
import type { Reading } from "../parse/parse.js";
import { isPrimitiveLiteral, withoutParens } from "../tree/syntax.js";
import { stepsOf, threadsOf } from "../tree/threads.js";
import type * as view from "../view.js";
import { isFixed } from "./trust.js";

/** They are asked in this order, between reading and planning. */
export interface Choices {
  /** Whether something that the text does not show can assign to it, as a component's template can. */
  mayChange?(variable: view.Variable, reading: view.Reading): boolean;
  /** Whether code that the text does not show needs this import. */
  keepsImport?(imported: view.Import): boolean;
  /** Names that no generated variable may take. */
  reservedNames?: Iterable<string>;
  /** Whether a form stays as it is written. The holes of a thread that stays must stay too. */
  leaves?(form: view.Form, reading: view.Reading): boolean;
  /** Whether a block's function, or an arrow that is a step of a `pipe`, stays a function. */
  keepsFunction?(fn: t.Node, form: view.Thread | view.Pipe): boolean;
  /** Whether to write a literal such as `[a, () => b]` at its one use. That is done only where nobody could tell. */
  nestsLiterals?: boolean;
  /** The last look at the tree before the passes change it. */
  inspect?(reading: view.Reading): void;
}

export function applyChoices(source: string, reading: Reading, choices: Choices): void {
  const { model } = reading;
  const { mayChange, keepsImport, reservedNames = [], leaves, keepsFunction, nestsLiterals, inspect } = choices;
  if (mayChange) {
    const variables = [...model.references.values()].flatMap(({ variable }) => variable ?? []);
    const defines = model.locals.filter((local) => local.kind !== "value");
    for (const variable of [...variables, ...defines]) variable.reassigned ||= mayChange(variable, reading);
  }
  if (keepsImport) for (const imported of model.imports) imported.kept ||= keepsImport(imported);
  for (const name of reservedNames) if (!model.declared.has(name)) model.globals.add(name);
  if (leaves) leaveForms(source, model, new Set([...model.forms.values()].filter((form) => leaves(form, reading))));
  for (const form of keepsFunction ? model.pipelines : []) {
    if (form.kind === "pipe") {
      for (const arrow of form.arrows.keys()) if (keepsFunction!(arrow, form)) form.arrows.delete(arrow);
    } else if (form.fn && keepsFunction!(form.fn, form)) form.inlinable = false;
  }
  for (const thread of nestsLiterals ? threadsOf(model) : []) {
    for (const step of thread.variant === "plain" ? stepsOf(thread) : []) {
      if (step.kind !== "value" || !isUsedInPlace(step.value)) continue;
      // Planning copies a lone name or primitive anyway.
      const node = withoutParens(step.node);
      if (node.type !== "Identifier" && !isPrimitiveLiteral(node) && isInert(model, node)) step.value.plan = "nest";
    }
  }
  inspect?.(reading);
}

function leaveForms(source: string, model: Model, left: Set<Form>): void {
  if (left.size === 0) return;
  const locals = new Set<unknown>();
  const mentions = [];
  for (const form of left) {
    model.forms.delete(form.node);
    if (form.kind === "define") {
      for (const [target, variable] of form.clauses.flatMap(({ targets }) => [...targets])) {
        mentions.push(target);
        locals.add(variable);
      }
      continue;
    }
    mentions.push(form.node);
    for (const step of form.kind === "thread" ? stepsOf(form) : []) {
      if (step.kind === "value") locals.add(step.value);
      else if (step.kind === "tap") mentions.push(step.node);
    }
  }
  model.pipelines = model.pipelines.filter((form) => !left.has(form));
  model.locals = model.locals.filter((local) => !locals.has(local));
  const names = new Set(mentions.map(({ start, end }) => /[\p{ID_Continue}$]+/u.exec(source.slice(start!, end!))?.[0]));
  for (const imported of model.imports) imported.kept ||= names.has(imported.id.name);
}

/** In the same scope, a use runs at most once, and means the same by each name. */
function isUsedInPlace({ uses, scope }: Value): boolean {
  return uses.length === 1 && uses[0]!.scope === scope && uses[0]!.position === "expression";
}

function isInert(model: Model, node: t.Node | null): boolean {
  switch (node?.type) {
    case undefined:
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return true;
    case "ParenthesizedExpression":
      return isInert(model, node.expression);
    case "ConditionalExpression":
      return [node.test, node.consequent, node.alternate].every((part) => isInert(model, part));
    case "ArrayExpression":
      return node.elements.every((element) => isInert(model, element));
    case "ObjectExpression":
      return node.properties.every((property) => isInert(model, property));
    case "ObjectMethod":
      return !node.computed;
    case "ObjectProperty":
      return !node.computed && isInert(model, node.value);
    case "Identifier": {
      const reference = model.references.get(node);
      return !!reference && isFixed(reference);
    }
    default:
      return isPrimitiveLiteral(node!);
  }
}
