// The walk over functions and classes, which decide what `this`, `await` and `yield` mean for the steps that land in them.
import type * as t from "@babel/types";
import type { Variable } from "../model.js";
import { isUseStrict, namesOf } from "../tree/syntax.js";
import { declare, hoist } from "./declarations.js";
import { redeclare } from "./imports.js";
import { createPlace, openScope, type Reader, type Receiver } from "./reader.js";
import { createFrame } from "./scope.js";
import { walkStatements } from "./statements.js";
import { bindTarget, walk, walkPattern } from "./walk.js";

export function hasUseStrict(body: t.Program | t.BlockStatement | t.Expression): boolean {
  return "directives" in body && body.directives.some(isUseStrict);
}

function receiverOf(r: Reader, node: t.Function): Receiver | Receiver["kind"] {
  if (node.type === "ArrowFunctionExpression") return r.place.receiver;
  if (node.type === "FunctionDeclaration" || node.type === "FunctionExpression") return "function";
  return node.kind === "constructor" ? "constructor" : "method";
}

/** Moves the reader into a function, up to its body. The caller restores `r.scope` and `r.place`. */
export function enterFunction(r: Reader, node: t.Function, dissolves: boolean): Variable[] {
  // A parameter's decorator runs outside the function.
  for (const parameter of node.params) walkDecorators(r, parameter);
  const { labels } = r.place;
  r.place = createPlace(receiverOf(r, node));
  if (dissolves) r.place.labels = labels;
  if (node.type === "FunctionExpression" && node.id) {
    openScope(r);
    declare(r, "function", node.id);
  }
  openScope(r, createFrame(r.scope.frame, dissolves)).strict ||= hasUseStrict(node.body);
  if (node.type === "FunctionDeclaration" && node.id && !node.generator) r.functionFrames.set(node.id, r.scope.frame);
  const parameters: Variable[] = [];
  for (const pattern of node.params) for (const id of namesOf(pattern)) parameters.push(declare(r, "parameter", id));
  walk(r, node.typeParameters);
  for (const parameter of node.params) walkPattern(r, parameter, bindTarget);
  walk(r, node.returnType);
  r.place.canAwait = !!node.async;
  r.place.canYield = !!node.generator;
  return parameters;
}

/** Returns the function's parameters. */
export function walkFunction(r: Reader, node: t.Function, dissolves = false): Variable[] {
  const { scope, place } = r;
  const changes = countChanges(r);
  const parameters = enterFunction(r, node, dissolves);
  // Sloppy code can assign its parameters through `arguments`.
  const sloppy = !r.scope.strict && node.type !== "ArrowFunctionExpression";
  if (node.body.type === "BlockStatement") {
    const { names } = openScope(r);
    hoist(r, node.body.body, "function");
    for (const { name, id } of parameters) {
      // A `var` that repeats a parameter starts with the parameter's value, so its initialiser is a second one.
      const repeat = names.get(name);
      if (repeat?.kind === "var") repeat.reassigned = true;
      else if (repeat?.kind === "macro") redeclare(r, repeat, id);
    }
    r.depth++;
    walkStatements(r, node.body.body);
    r.depth--;
  } else {
    walk(r, node.body);
  }
  if (sloppy && r.place.receiver.argumentUses > 0) for (const parameter of parameters) parameter.reassigned = true;
  // A method's key and decorators have been read before.
  const isWhole = !("key" in node) || (!node.computed && !node.decorators?.length);
  if (isWhole && !dissolves && !r.thread && countChanges(r) === changes) r.model.quiet.add(node);
  r.scope = scope;
  r.place = place;
  return parameters;
}

function countChanges({ model, changingUses }: Reader): number {
  return model.forms.size + model.imports.length + model.labels.size + changingUses;
}

function walkDecorators(r: Reader, node: t.Node): void {
  if ("decorators" in node) for (const decorator of node.decorators ?? []) walk(r, decorator);
  if (node.type === "TSParameterProperty") walkDecorators(r, node.parameter);
  else if (node.type === "AssignmentPattern") walkDecorators(r, node.left);
}

export function walkKey(r: Reader, node: t.Node & { key: t.Node; computed?: boolean }): void {
  walkDecorators(r, node);
  if (node.computed) walk(r, node.key);
}

/** Runs `inside` in a frame that is not a function: a field's value, a static block or a namespace. */
export function inInitializer(r: Reader, kind: Receiver["kind"], inside: () => void): void {
  const { scope, place } = r;
  r.place = { ...createPlace(kind), canReturn: false };
  openScope(r, createFrame(scope.frame));
  inside();
  r.scope = scope;
  r.place = place;
}

export function walkClass(r: Reader, node: t.Class): void {
  const { scope } = r;
  walkDecorators(r, node);
  openScope(r).strict = true;
  const self = node.id ? declare(r, "lexical", node.id) : undefined;
  // Babel 8 renamed `superTypeParameters`.
  const { superTypeArguments } = node as { superTypeArguments?: t.Node };
  const heading = [node.typeParameters, node.superClass, node.superTypeParameters ?? superTypeArguments];
  for (const part of [...heading, ...(node.implements ?? [])]) walk(r, part);
  r.depth += 2;
  for (const member of node.body.body) {
    if ("key" in member) walkKey(r, member);
    if (self) self.initialised = true;
    walkMember(r, member);
    if (self) self.initialised = false;
  }
  r.depth -= 2;
  r.scope = scope;
}

function walkMember(r: Reader, node: t.ClassBody["body"][number]): void {
  switch (node.type) {
    case "ClassMethod":
    case "ClassPrivateMethod":
      walkFunction(r, node);
      break;
    case "StaticBlock":
      inInitializer(r, "initializer", () => {
        hoist(r, node.body, "function");
        walkStatements(r, node.body);
      });
      break;
    case "ClassProperty":
    case "ClassPrivateProperty":
    case "ClassAccessorProperty":
      walk(r, node.typeAnnotation);
      inInitializer(r, "initializer", () => walk(r, node.value));
      break;
    default:
      walk(r, node);
  }
}
