// Decides which values are pasted into their holes. The twin is never run, so a value goes there whenever TypeScript
// would see it as it does where it stands. It then has the contextual type and the narrowing of nested code.
import type * as t from "@babel/types";
import { continuesChain, runsOf, threadsOf } from "../../compiler/backend.js";
import type { Hole, Model, Step, Types, Value } from "../../compiler/backend.js";
import { isPrimitiveLiteral, isSuspension, pathTo, withoutParens, withoutTypes } from "../../compiler/tree/index.js";
import { needsConstant } from "./constants.js";
import type { AccessRange, Flow } from "./flow.js";
import { Moves, type StepCode } from "./moves.js";
import { baseOf } from "./paths.js";
import { mayChange, mayChangeBefore, mayGoStale, mayNarrowWhenStale } from "./stale.js";
import { CONDITIONS, isLiteral, partsOf } from "./node-kinds.js";
import { scanFlow } from "./scan.js";

/** TypeScript checks an expression by recursion. */
const MOST_DEPTH = 200;
/** Each step that is read twice doubles the code. */
const MOST_COPIED_DEPTH = 24;
const FLAGS = ["suspends", "hasReceiver", "hasTypeNames"] as const;
const TAKES_CONTEXT = /^(?:(?:Array|Object|ArrowFunction|Function)Expression|\w+Literal)$/;
const NEVER_NULLISH =
  /^(?:(?:Array|Object|ArrowFunction|Function|Class|New|Binary)Expression|(?:Template|String|Numeric|Boolean|RegExp)Literal|JSX\w+)$/;

export class Plan {
  /** Copies that also stay where they are: `thread(a.b, a ? above : 0)` is `(void a.b, a ? a.b : 0)`. */
  readonly checkedInTurn = new Set<Value>();
  /** How `thread.maybe` checks a value: `v?.b`, `v == null ? undefined : f(v)`, or `anything() ? undefined : f(v!)`. */
  readonly nullChecks = new Map<Value, "chain" | "test" | "assert">();
  /** For a literal that is nested, the constants for its parts that stay behind. */
  readonly parts = new Map<Value, Value[]>();
  /** `const above = a.b` before a step whose closure reads it, by step and value, and the holes that read such a constant. */
  readonly closureConstants = new Map<Step, Map<Value, Value>>();
  readonly closureHoles = new Map<Hole, Value>();

  constructor(readonly flow: Flow) {}
}

interface Options {
  /** Whether a JSDoc comment stands before a node, which in JavaScript may give it a type. */
  isDocumented: (node: t.Node) => boolean;
  isUntouched: (node: t.Node) => boolean;
  keepsOrder: boolean;
}

interface Planner extends Plan, Options {
  types: Types;
  model: Model;
  moves: Moves;
  codes: Map<Value, StepCode>;
}

export function planTwin(types: Types, program: t.Program, model: Model, options: Options): Plan {
  const flow = scanFlow(types, program, model, options.isUntouched);
  const p: Planner = { ...new Plan(flow), ...options, types, model, moves: new Moves(flow), codes: new Map() };
  const skippable = new Map<Value, Step | undefined>();
  for (const thread of threadsOf(model)) {
    // A type or a comment on the function needs the function.
    const { fn, node } = thread;
    if (fn && (fn.returnType || node.arguments[0] !== fn || p.isDocumented(fn))) thread.inlinable = false;
    for (const { steps } of thread.variant === "maybe" ? runsOf(thread) : []) {
      steps.forEach((step, index) => step.kind === "value" && skippable.set(step.value, steps[index + 1]));
    }
  }
  for (const value of [...model.locals]) if (value.kind === "value") planValue(p, value, skippable.get(value));
  return p;
}

/** `skipped` is the next step, if `thread.maybe` may skip it. */
function planValue(p: Planner, value: Value, skipped: Step | undefined): void {
  const { moves } = p;
  const [first] = value.uses;
  value.plan = first ? "bind" : "discard";
  if (!first || !p.flow.values.has(value)) return;
  let code = codeOf(p, value, value.node, p.flow.values.get(value)!);
  const mayStop = skipped && !NEVER_NULLISH.test(withoutParens(value.node).type);
  const isPath = isReference(p, value.node);
  const stays = isPath
    ? !isFixed(p, value) && (mayGoStale(p.flow, value) || needsConstant(p.flow, value))
    : (p.keepsOrder && !TAKES_CONTEXT.test(withoutTypes(value.node).type) && !moves.isNext(first, code)) ||
      (mayNarrow(p, value.node) && mayNarrowWhenStale(p.flow, value, code.accesses));
  const mayMove = code.depth < MOST_DEPTH && !stays;
  if (mayMove && moves.keepsMeaning(value, code)) {
    if (isPath || isEmptyList(p, value) || isEnumConstant(p, value, code)) value.plan = "copy";
    else if (value.uses.length === 1 && !moves.mayHideError(first, code)) value.plan = "nest";
  }
  if (value.plan === "bind" && mayMove) {
    if (isPath) planClosureConstants(p, value, code);
    else if (value.uses.length === 1 && isLiteral(value.node)) code = planParts(p, value, code);
  }
  if (value.plan !== "bind") p.codes.set(value, code);
  if (value.plan === "copy" && moves.mayHideInDeadCode(first, code, true)) p.checkedInTurn.add(value);
  if (mayStop) {
    const chains = value.plan !== "bind" && continuesChain(p.model, value, skipped);
    p.nullChecks.set(value, chains ? "chain" : value.plan === "nest" ? "assert" : "test");
  } else if (value.plan === "copy" && !isNameOrLiteral(p, value.node) && moves.mayHideError(first, code))
    p.checkedInTurn.add(value);
}

function addConstant({ model }: Planner, { scope }: Value, node: t.Node): Value {
  const constant: Value = { kind: "value", node: node as t.Expression, scope, uses: [], name: "", plan: "bind" };
  model.locals.push(constant);
  return constant;
}

/** A closure forgets what is known of `a.b`. So the holes in one read a constant, and the others can still be copies. */
function planClosureConstants(p: Planner, value: Value, code: StepCode): void {
  const { moves } = p;
  if (!moves.keepsMeaning(value, code, true) || !value.uses.every((it) => moves.isNarrowedBeforeClosure(it, code)))
    return;
  value.plan = "copy";
  for (const hole of value.uses) {
    const step = moves.closureOf(hole)?.step?.own;
    if (!step) continue;
    const closureConstants = p.closureConstants.get(step) ?? p.closureConstants.set(step, new Map()).get(step)!;
    if (!closureConstants.has(value)) closureConstants.set(value, addConstant(p, value, value.node));
    p.closureHoles.set(hole, closureConstants.get(value)!);
  }
}

/**
 * A literal that cannot go to its hole as a whole still needs the contextual type from there. So only the parts that
 * cannot move get constants: `const part = await text; … send({ method: "POST", body: part })`. Gives the code that is left.
 */
function planParts(p: Planner, value: Value, whole: StepCode): StepCode {
  const { moves } = p;
  if (whole.accesses.some(({ role }) => role === "write") || p.isDocumented(value.node)) return whole;
  const parts = partsOf(value.node).map((node) => {
    const code = codeOf(p, value, node, p.flow.parts.get(node)!);
    return { node, code, stays: !moves.keepsMeaning(value, code) || moves.mayHideError(value.uses[0]!, code) };
  });
  const staying = parts.filter(({ stays }) => stays);
  if (staying.length === parts.length || staying.some(({ node }) => !p.types.isExpression(node))) return whole;
  value.plan = "nest";
  const constants = staying.map(({ node }) => addConstant(p, value, node));
  p.parts.set(value, constants);
  const moving = parts.flatMap(({ code, stays }) => (stays ? [] : code));
  const rest = { ...whole, accesses: moving.flatMap(({ accesses }) => accesses) };
  for (const key of FLAGS) rest[key] = moving.some((code) => code[key]);
  return rest;
}

/** Whether TypeScript takes each copy of it for the same thing, as it does with `a.b` and not with `f().b`. */
function isReference(p: Planner, node: t.Node): boolean {
  if (!p.flow.paths.of(node)) return false;
  for (; !p.model.forms.has(node) && baseOf(node); node = baseOf(node)!) {
    if (node.type === "ParenthesizedExpression" && p.isDocumented(node)) return false;
  }
  const form = p.model.forms.get(node);
  return form?.kind !== "hole" || form.value.plan !== "nest";
}

/** Of a step that is a reference: whether it is just a name that is never assigned. */
function isFixed({ flow }: Planner, value: Value): boolean {
  const { reference } = flow.accesses[flow.values.get(value)!.to - 1]!;
  return flow.paths.of(value.node)!.length === 1 && !mayChange(reference);
}

function mayNarrow({ flow }: Planner, node: t.Node): boolean {
  const inner = withoutTypes(node);
  return CONDITIONS.has(inner.type) || ("computed" in inner && inner.computed) || !!flow.paths.of(node);
}

function isNameOrLiteral({ model }: Planner, node: t.Node): boolean {
  return model.references.has(node) || node.type === "ThisExpression" || isPrimitiveLiteral(node);
}

/** `enum E { A = thread(B + 1, above * above), Next }` numbers `Next` only if `A` is one constant expression. */
function isEnumConstant({ flow }: Planner, value: Value, { depth }: StepCode): boolean {
  const { type } = withoutParens(value.node);
  const isArithmetic = type === "BinaryExpression" || type === "UnaryExpression" || type.endsWith("Literal");
  return isArithmetic && value.uses.length > 1 && !!flow.values.get(value)!.inEnum && depth < MOST_COPIED_DEPTH;
}

/** In a constant, `[]` has no type until something is put in it. That does not matter to `above.length`. */
function isEmptyList({ flow }: Planner, { node, uses }: Value): boolean {
  if (node.type !== "ArrayExpression" || node.elements.length > 0 || uses.length < 2) return false;
  const paths = uses.map((use) => flow.accesses[flow.holes.get(use)!.index]!.path);
  return paths.slice(0, -1).every(([, key]) => key === "length");
}

/** `node` is the value's, or a part of it. */
function codeOf(p: Planner, value: Value, node: t.Node, { from, to }: AccessRange): StepCode {
  const { accesses, values, holes } = p.flow;
  const { depth } = values.get(value)!;
  const own = accesses.slice(from, to);
  const has = (wanted: (node: t.Node) => boolean): boolean => !!pathTo(p.types, node, wanted);
  const code: StepCode = {
    accesses: own,
    depth: 0,
    suspends: !!pathTo(p.types, node, isSuspension, p.types.isFunction),
    hasReceiver: has(isReceiver),
    hasTypeNames: has(({ type }) => type === "TSTypeReference"),
    isShadowed: p.flow.innerNames.size > 0 && has((it) => (p.flow.innerNames.get(innerNameIn(it)!) ?? -1) > it.start!),
  };
  const all = new Set(own);
  for (const { hole, role } of own) {
    const pasted = hole && p.codes.get(hole.value);
    if (!pasted) continue;
    code.depth = Math.max(code.depth, pasted.depth + holes.get(hole)!.depth - depth + 1);
    for (const key of FLAGS) code[key] ||= pasted[key];
    for (const it of pasted.accesses) all.add(it.role === "store" && role !== "store" ? { ...it, role: "read" } : it);
  }
  const read = [...all];
  const [hole, paths] = [holes.get(value.uses[0]!), read.map(({ path }) => path)];
  const mayBeStale = hole && mayChangeBefore(p.flow, value, hole.index, paths);
  return { ...code, accesses: mayBeStale ? read.map((it) => (it.mayBeStale ? it : { ...it, mayBeStale })) : read };
}

function innerNameIn(node: t.Node): string | undefined {
  if (node.type === "PrivateName") return `#${node.id.name}`;
  return node.type === "TSTypeReference" && node.typeName.type === "Identifier" ? node.typeName.name : undefined;
}

function isReceiver(node: t.Node): boolean {
  if (node.type === "Identifier" || node.type === "JSXIdentifier") return /^(?:arguments|this)$/.test(node.name);
  return node.type === "ThisExpression" || node.type === "Super" || node.type === "MetaProperty";
}
