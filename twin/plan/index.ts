// The plan for typing. The result is never run, so a value goes to its holes whenever TypeScript would see it there as
// it does where it stands. It then has the contextual type and the narrowing of its nested twin.
import type * as t from "@babel/types";
import {
  continuesChain,
  runsOf,
  type Hole,
  type Model,
  type Step,
  type Types,
  type Value,
} from "../../compiler/backend.js";
import { isPrimitiveLiteral, keysOf, slots, withoutParens, withoutTypes } from "../../compiler/tree/index.js";
import { needsConstant } from "./constants.js";
import type { Stretch, Survey } from "./findings.js";
import { Moves, type Text } from "./moves.js";
import { isLiteral, partsOf } from "./literals.js";
import { baseOf } from "./paths.js";
import { mayChangeBefore, mayGoStale, mayTestLate } from "./stale.js";
import { CONDITIONS, survey } from "./survey.js";

/** TypeScript checks an expression by recursion. */
const MOST_DEPTH = 200;
const TRAITS = ["awaits", "yields", "hasReceiver", "hasTypeNames"] as const;
const TAKES_CONTEXT = /^(?:(?:Array|Object|ArrowFunction|Function)Expression|\w+Literal)$/;
const NEVER_NULLISH =
  /^(?:(?:Array|Object|ArrowFunction|Function|Class|New|Binary)Expression|(?:Template|String|Numeric|Boolean|RegExp)Literal|JSX\w+)$/;

export interface Plan {
  /** Copies that are also evaluated in their turn, since a test could hide an error at their holes. */
  checked: Set<Value>;
  /** How `thread.maybe` stops at a value: by `?.`, by a test of it, or at random, with a `!` at its hole. */
  stops: Map<Value, "chain" | "test" | "assert">;
  /** For a literal that is nested, the constants for its parts that stay behind. */
  parts: Map<Value, Value[]>;
  /** The constants that take a copy into a step's closures, by the value that is copied, and the holes that read them. */
  relays: Map<Step, Map<Value, Value>>;
  relayed: Map<Hole, Value>;
  /** Whether a JSDoc comment stands before a node, which in JavaScript may give it a type. */
  isDocumented: (node: t.Node) => boolean;
}

interface Planner extends Plan {
  types: Types;
  model: Model;
  survey: Survey;
  moves: Moves;
  texts: Map<Value, Text>;
  keepsOrder: boolean;
}

export function planTyping(
  types: Types,
  program: t.Program,
  model: Model,
  {
    isDocumented,
    isUntouched,
    keepsOrder,
  }: Pick<Planner, "isDocumented" | "keepsOrder"> & { isUntouched(node: t.Node): boolean },
): Plan {
  const s = survey(types, program, model, isUntouched);
  const p: Planner = {
    types,
    model,
    survey: s,
    moves: new Moves(s),
    texts: new Map(),
    checked: new Set(),
    stops: new Map(),
    parts: new Map(),
    relays: new Map(),
    relayed: new Map(),
    isDocumented,
    keepsOrder,
  };
  const skippable = new Map<Value, Step>();
  for (const thread of model.pipelines) {
    if (thread.kind !== "thread" || thread.variant !== "maybe") continue;
    for (const { steps } of runsOf(thread)) {
      steps.forEach(
        (step, index) => step.kind === "value" && steps[index + 1] && skippable.set(step.value, steps[index + 1]!),
      );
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
  if (!first || !p.survey.values.has(value)) return;
  let text = textOf(p, value, value.node, p.survey.values.get(value)!);
  const mayStop = skipped && !NEVER_NULLISH.test(withoutParens(value.node).type);
  const isPath = isReference(p, value.node);
  const stays = isPath
    ? mayGoStale(p.survey, value) || needsConstant(p.survey, value)
    : (p.keepsOrder && !TAKES_CONTEXT.test(withoutTypes(value.node).type) && !moves.isNext(first, text)) ||
      (mayNarrow(p, value.node) && mayTestLate(p.survey, value, text.mentions));
  const mayMove = text.depth < MOST_DEPTH && !stays;
  if (mayMove && moves.keepsMeaning(value, text)) {
    if (isPath || isEmptyList(p, value)) value.plan = "copy";
    else if (value.uses.length === 1 && !moves.isGuarded(first, text)) value.plan = "nest";
  }
  if (value.plan === "bind" && mayMove) {
    if (isPath) planRelays(p, value, text);
    else if (value.uses.length === 1 && isLiteral(value.node)) text = planParts(p, value, text);
  }
  if (value.plan !== "bind") p.texts.set(value, text);
  if (value.plan === "copy" && moves.mayHideInDeadCode(first, text, true)) p.checked.add(value);
  if (mayStop) {
    const chains = value.plan !== "bind" && continuesChain(p.model, value, skipped);
    p.stops.set(value, chains ? "chain" : value.plan === "nest" ? "assert" : "test");
  } else if (value.plan === "copy" && !isBare(p, value.node) && moves.isGuarded(first, text)) p.checked.add(value);
}

function addConstant({ model }: Planner, { scope }: Value, node: t.Node): Value {
  const constant: Value = { kind: "value", node: node as t.Expression, scope, uses: [], name: "", plan: "bind" };
  model.locals.push(constant);
  return constant;
}

/** A closure forgets what is known of a property. If that is all, the holes outside closures can still be copies. */
function planRelays(p: Planner, value: Value, text: Text): void {
  const { moves } = p;
  if (!moves.keepsMeaning(value, text, true) || !value.uses.every((it) => moves.isSettledBeforeClosure(it, text)))
    return;
  value.plan = "copy";
  for (const hole of value.uses) {
    const step = moves.stepOfClosure(hole);
    if (!step) continue;
    const relays = p.relays.get(step) ?? p.relays.set(step, new Map()).get(step)!;
    if (!relays.has(value)) relays.set(value, addConstant(p, value, value.node));
    p.relayed.set(hole, relays.get(value)!);
  }
}

/** Nests a literal without the parts that cannot move, and gives the text that is left. */
function planParts(p: Planner, value: Value, whole: Text): Text {
  const { moves } = p;
  if (whole.mentions.some(({ role }) => role === "write") || p.isDocumented(value.node)) return whole;
  const parts = partsOf(value.node).map((node) => {
    const text = textOf(p, value, node, p.survey.parts.get(node)!);
    return { node, text, stays: !moves.keepsMeaning(value, text) || moves.isGuarded(value.uses[0]!, text) };
  });
  const staying = parts.filter(({ stays }) => stays);
  if (staying.length === parts.length || staying.some(({ node }) => !p.types.isExpression(node))) return whole;
  value.plan = "nest";
  p.parts.set(
    value,
    staying.map(({ node }) => addConstant(p, value, node)),
  );
  const moving = parts.flatMap(({ text, stays }) => (stays ? [] : text));
  const rest = { ...whole, mentions: moving.flatMap(({ mentions }) => mentions) };
  for (const key of TRAITS) rest[key] = moving.some((text) => text[key]);
  return rest;
}

/** Whether each copy of it would be the same reference. */
function isReference(p: Planner, node: t.Node): boolean {
  if (!p.survey.paths.of(node)) return false;
  for (; !p.model.forms.has(node) && baseOf(node); node = baseOf(node)!) {
    if (node.type === "ParenthesizedExpression" && p.isDocumented(node)) return false;
  }
  const form = p.model.forms.get(node);
  return form?.kind !== "hole" || form.value.plan !== "nest";
}

function mayNarrow({ survey }: Planner, node: t.Node): boolean {
  const inner = withoutTypes(node);
  return CONDITIONS.test(inner.type) || ("computed" in inner && inner.computed) || !!survey.paths.of(node);
}

function isBare({ model }: Planner, node: t.Node): boolean {
  return model.references.has(node) || node.type === "ThisExpression" || isPrimitiveLiteral(node);
}

/** In a constant, `[]` has no type until something is put in it. That does not matter to `above.length`. */
function isEmptyList({ survey }: Planner, { node, uses }: Value): boolean {
  if (node.type !== "ArrayExpression" || node.elements.length > 0 || uses.length < 2) return false;
  const paths = uses.map((use) => survey.mentions[survey.holes.get(use)!.index]!.path);
  return paths.slice(0, -1).every(([, key]) => key === "length");
}

/** Of a value, or of a part of it. */
function textOf(p: Planner, value: Value, node: t.Node, { from, to }: Stretch): Text {
  const { mentions, values, holes } = p.survey;
  const { depth } = values.get(value)!;
  const own = mentions.slice(from, to);
  const text: Text = {
    mentions: own,
    depth: 0,
    awaits: false,
    yields: false,
    hasReceiver: false,
    hasTypeNames: false,
    isShadowed: false,
  };
  describe(p, node, text, false);
  const all = new Set(own);
  for (const { hole, role } of own) {
    const pasted = hole && p.texts.get(hole.value);
    if (!pasted) continue;
    text.depth = Math.max(text.depth, pasted.depth + holes.get(hole)!.depth - depth + 1);
    for (const key of TRAITS) text[key] ||= pasted[key];
    for (const it of pasted.mentions) all.add(it.role === "store" && role !== "store" ? { ...it, role: "read" } : it);
  }
  const read = [...all];
  const [hole, paths] = [holes.get(value.uses[0]!), read.map(({ path }) => path)];
  const isLate = hole && mayChangeBefore(p.survey, value, hole.index, paths);
  return { ...text, mentions: isLate ? read.map((it) => (it.isLate ? it : { ...it, isLate })) : read };
}

function innerNameIn(node: t.Node): string | undefined {
  if (node.type === "PrivateName") return `#${node.id.name}`;
  return node.type === "TSTypeReference" && node.typeName.type === "Identifier" ? node.typeName.name : undefined;
}

function describe(p: Planner, node: t.Node, text: Text, inFunction: boolean): void {
  const { type } = node;
  if (type === "AwaitExpression") text.awaits ||= !inFunction;
  else if (type === "YieldExpression") text.yields ||= !inFunction;
  else if (type === "TSTypeReference") text.hasTypeNames = true;
  else if (type === "Identifier" || type === "JSXIdentifier")
    text.hasReceiver ||= /^(?:arguments|this)$/.test(node.name);
  else text.hasReceiver ||= type === "ThisExpression" || type === "Super" || type === "MetaProperty";
  const name = innerNameIn(node);
  if (name) text.isShadowed ||= (p.survey.innerNames.get(name) ?? -1) > node.start!;
  inFunction ||= p.types.isFunction(node);
  for (const key of keysOf(p.types, node)) {
    const slot = slots(node)[key];
    for (const child of Array.isArray(slot) ? slot : [slot]) if (child) describe(p, child, text, inFunction);
  }
}
