// Lists what a file reads, tests and assigns, in the order of the expanded program. That is all that narrows a type.
import type * as t from "@babel/types";
import type { Hole, Model, Run, Step, Thread, Types, Value } from "../../compiler/backend.js";
import {
  isPrimitiveLiteral,
  isPropertyName,
  keysOf,
  namesOf,
  slots,
  targetsOf,
  withoutTypes,
} from "../../compiler/tree/index.js";
import type { Around, Mention, Point, Role, Stretch, Survey } from "./findings.js";
import { isLiteral } from "./literals.js";
import { ANY_KEY, baseOf, Paths, subjectOf, type Path } from "./paths.js";

/** Nothing in these narrows the code outside. TypeScript does look into a function expression that is called at once. */
const KEEPS_TO_ITSELF =
  /^(?:FunctionDeclaration|ClassBody|ObjectMethod|TS(?:Interface|TypeAlias)Declaration|TSTypeAnnotation)$/;
const STORES = /^(?:ArrayExpression|ObjectExpression|ObjectProperty|ParenthesizedExpression)$/;
const CALLS = /^(?:(?:Optional)?Call|New|Await|Yield|TaggedTemplate)Expression$/;
const HAS_PARTS = /^(?:ArrayExpression|ObjectExpression|ObjectProperty|SpreadElement)$/;
const COMPARISONS = /^(?:[=!]==?|in|instanceof)$/;
const DECLARES_TYPE = /^(?:TS(?:TypeAlias|Interface|Enum)|Class)Declaration$/;
export const CONDITIONS = /^(?:Binary|Logical|Unary|Call|OptionalCall|OptionalMember|Sequence)Expression$/;
/** The code after one of these may be unreachable. So may that after `false &&`, or after the statement `fail();`. */
const EXITS = /^(?:Return|Throw|Break|Continue|Switch|For)Statement$/;
/** The child that decides whether the others run. */
const DECIDERS: Partial<Record<t.Node["type"], string>> = {
  ConditionalExpression: "test",
  IfStatement: "test",
  WhileStatement: "test",
  DoWhileStatement: "test",
  ForStatement: "test",
  ForInStatement: "right",
  SwitchStatement: "discriminant",
  SwitchCase: "test",
  LogicalExpression: "left",
  OptionalCallExpression: "callee",
  OptionalMemberExpression: "object",
};

export function survey(types: Types, program: t.Program, model: Model, isUntouched: (node: t.Node) => boolean): Survey {
  const paths = new Paths(model);
  const s: Survey = {
    paths,
    mentions: [],
    ofRoot: new Map(),
    values: new Map(),
    parts: new Map(),
    holes: new Map(),
    aliases: new Map(),
    evolving: new Set(),
    unset: new Map(),
    thisMayBeUnion: false,
    innerNames: new Map(),
    runs: new Map(),
    gaps: [],
  };
  const { mentions, ofRoot, gaps } = s;
  const callees = new Set<t.Node>();
  /** The methods of the classes and objects so far, but for type predicates. */
  const plainMethods = new Set<string | undefined>();
  const exitingValues = new Set<Value>();
  const initialised = new Set<t.Node>();
  let exitCount = 0;

  function mention(path: Path, root: t.Node | Hole, role: Role, at: Point): Mention {
    const form = "kind" in root && root.kind === "hole" ? root : model.forms.get(root as t.Node);
    const hole = form?.kind === "hole" ? form : undefined;
    if (hole && !s.holes.has(hole)) s.holes.set(hole, { ...at, index: mentions.length, exitCount });
    if (hole && role !== "read" && exitingValues.has(hole.value)) exitCount++;
    const [name] = path as [string];
    const reference = model.references.get(root as t.Node);
    const isEarly = at.constructs && name === "this" && !hole;
    const made = {
      path,
      reference,
      hole,
      value: hole?.value,
      role,
      closures: at.closures,
      isEarly,
      index: mentions.length,
    };
    mentions.push(made);
    (ofRoot.get(name) ?? ofRoot.set(name, []).get(name)!).push(made);
    return made;
  }

  function visit(node: t.Node, role: Role, outer: Point): void {
    if (node.type === "BooleanLiteral" && role !== "read") exitCount++;
    if (isPrimitiveLiteral(node)) return;
    const { around, closures, constructs, step } = outer;
    const isPlain = outer.isPlain || (!step && isUntouched(node));
    const at: Point = { around, depth: outer.depth + 1, closures, constructs, step, isPlain };
    for (const it of methodsOf(node)) {
      if (isPredicateOfThis(it)) s.thisMayBeUnion = true;
      else plainMethods.add(paths.keyOf({ property: it.key, computed: !!it.computed }));
    }
    for (const it of initialisedBy(node)) initialised.add(it);
    if (isPlain && KEEPS_TO_ITSELF.test(node.type)) return;
    const path = paths.of(node);
    if (path) return visitPath(node, path, role, at);
    const form = model.forms.get(node);
    const ofResult = role === "store" ? "read" : role;
    if (form?.kind === "below") return visitRun(form.thread, form.rest, ofResult, at);
    if (form?.kind === "thread") {
      const { fn, body } = form;
      if (!fn) return visitRun(form, body, ofResult, at);
      const [gapsBefore, inside] = [gaps.length, enter(fn, !fn.async && !fn.generator, at)];
      visitRun(form, body, "read", inside);
      inside.around!.to = mentions.length;
      // A `return` in it leads here.
      return repeatGaps(gapsBefore);
    }
    if (form?.kind === "define") {
      for (const { node: clause, targets } of form.clauses) {
        declare(
          [...targets.values()].map(({ id }) => id),
          clause.right,
          at,
        );
        visit(clause.left, "read", at);
      }
    } else if (node.type === "VariableDeclarator") {
      declare(namesOf(node.id), isPlain && types.isFunction(node.init) ? undefined : node.init, at);
      visit(node.id, "read", at);
      if (startsUnset(node) && !initialised.has(node)) s.unset.set(paths.root(node.id), at.closures);
    } else if (node.type === "ExpressionStatement") visitEffect(node.expression, at);
    else visitChildren(node, role, at);
    if (EXITS.test(node.type)) exitCount++;
    if (node.type === "ExportNamedDeclaration" && types.isVariableDeclaration(node.declaration, { kind: "let" })) {
      for (const id of node.declaration.declarations.flatMap((it) => namesOf(it.id))) s.evolving.add(paths.root(id));
    }
    if ((node.type === "ClassDeclaration" || node.type === "TSEnumDeclaration") && node.id)
      declare([node.id], undefined, at);
    const name = step && innerNameOf(node);
    if (name) s.innerNames.set(name, node.start!);
  }

  function visitPath(node: t.Node, path: Path, role: Role, at: Point): void {
    for (let base; !model.forms.has(node) && (base = baseOf(node)); node = base) {
      if (!("property" in node)) continue;
      if (role === "store") role = "read";
      if ("computed" in node && node.computed) visit(node.property, "read", at);
    }
    mention(path, node, role, at);
  }

  function visitChildren(node: t.Node, role: Role, at: Point): void {
    const [from, gapsBefore] = [mentions.length, gaps.length];
    const isFunction = types.isFunction(node);
    if (node.type === "CallExpression") callees.add(withoutTypes(node.callee));
    // A step may be pasted where it is called at once.
    const isSealed = isFunction && role !== "store" && !callees.has(node);
    if (isFunction) declareParameters(node, at);
    const closure = (isFunction || node.type === "ClassBody") && (at = enter(node, false, at)).around!;
    if (/^(?:Class\w*Property|StaticBlock)$/.test(node.type) || types.isClassMethod(node, { kind: "constructor" }))
      at = { ...at, constructs: true };
    const loop = types.isLoop(node) && { kind: "loop" as const, from, to: from, outer: at.around };
    if (loop) at = { ...at, around: loop };
    if (role === "store" ? !isFunction && !STORES.test(node.type) : isFunction) role = "read";
    if (node.type === "BinaryExpression" && COMPARISONS.test(node.operator) && role === "read") role = "test";
    const isLogical = node.type === "AssignmentExpression" && /^[&|?]{2}=$/.test(node.operator);
    const decider = isLogical ? "left" : DECIDERS[node.type];
    let arms: Stretch[] | undefined;

    for (const key of keysOf(types, node)) {
      const slot = slots(node)[key];
      if (!slot || isPropertyName(node, key)) continue;
      const start = mentions.length;
      const own = key !== decider ? role : types.isExpression(node) ? "test" : "settle";
      // What threw, or returned through a `finally`, leads here.
      if (key === "handler" || key === "finalizer") repeatGaps(gapsBefore);
      for (const child of Array.isArray(slot) ? slot : [slot]) {
        const [first, firstGap] = [mentions.length, gaps.length];
        if (child) visit(child, own, at);
        if (child && "property" in node && "computed" in node && node.computed && paths.of(child)) {
          const last = mentions.at(-1)!;
          if (key === "object") last.path = [...last.path, ANY_KEY];
          else last.isKey = true;
        }
        if (child && isArm(node, key, child)) (arms ??= []).push(skipAfter(firstGap));
        if (node.type === "SequenceExpression") settle(child!, first, at);
        else if (child && at.step && HAS_PARTS.test(node.type))
          s.parts.set(child, { from: first, to: mentions.length });
      }
      if (key === decider && own === "settle")
        for (const it of mentions.slice(start))
          if (it.role === "settle") it.holds ??= { from: mentions.length, to: Infinity };
      if (key === decider)
        at = { ...at, around: { kind: "branch", from: start, to: mentions.length, outer: at.around } };
    }
    if (node.type === "AssignmentExpression" || types.isForXStatement(node)) assign(node.left, at);
    else if (node.type === "UpdateExpression" || types.isUnaryExpression(node, { operator: "delete" }))
      assign(node.argument, at);
    else if (node.type === "CallExpression" && node.callee.type === "Super") mention(["this"], node, "write", at);
    else if (node.type === "CallExpression" || node.type === "OptionalCallExpression") {
      // `this.isReady()` may be an inherited `this is Ready`.
      const [root, key, further] = paths.of(node.callee) ?? [];
      if (root === "this" && !further && !plainMethods.has(key)) mention([root], node, role, at);
    }
    if (loop) loop.to = mentions.length;
    if (closure) closure.to = mentions.length;
    if (isSealed) for (const { holds } of mentions.slice(from)) if (holds?.to === Infinity) holds.to = mentions.length;
    for (const others of arms ?? []) others.to = mentions.length;
    if (CALLS.test(node.type)) addGap();
    else if (closure || node.type === "ReturnStatement" || node.type === "ThrowStatement") skipAfter(gapsBefore);
    else if (loop && "await" in node && node.await) addGap(from);
    else if (loop) repeatGaps(gapsBefore, from);
  }

  function addGap(at = mentions.length, key?: string): void {
    gaps.push({ at, number: gaps.length, key, skips: [] });
  }

  /** For a place that control may reach from any of the gaps from an index on. */
  function repeatGaps(firstGap: number, at = mentions.length): void {
    const keys = new Set(gaps.slice(firstGap).map(({ key }) => key));
    for (const key of keys.has(undefined) ? [undefined] : keys) addGap(at, key);
  }

  /** Has the gaps from an index on pass over the mentions from here, to an end that the caller may set. */
  function skipAfter(firstGap: number): Stretch {
    const skipped = { from: mentions.length, to: Infinity };
    for (const gap of gaps.slice(firstGap)) if (gap.skips.at(-1)?.to !== Infinity) gap.skips.push(skipped);
    return skipped;
  }

  function visitEffect(node: t.Node, at: Point): void {
    const from = mentions.length;
    visit(node, "read", at);
    settle(node, from, at);
  }

  /** A call that is a statement, or beside a comma, may be that of an assertion function. */
  function settle(node: t.Node, from: number, at: Point): void {
    // A hole or a thread may turn into such a call.
    const inner = withoutTypes(node);
    const callee = model.forms.has(inner) ? [] : node.type === "CallExpression" && paths.of(node.callee);
    if (!callee || callee[0] === "console") return;
    exitCount++;
    const first = mentions.length;
    for (const given of mentions.slice(callee.length > 0 ? from + 1 : from))
      if (given.closures === at.closures) mention(given.path, node, "settle", at).echoes = given;
    if (callee.length > (callee[0] === "this" ? 2 : 1)) mention(callee.slice(0, -1), node, "settle", at);
    for (const it of mentions.slice(first)) it.holds = { from: it.index, to: Infinity };
  }

  function visitRun({ variant }: Thread, run: Run, ofResult: Role, at: Point): void {
    const extent = { end: 0 };
    for (const [index, step] of run.steps.entries()) {
      const isLast = step === run.steps.at(-1);
      const inside = { ...at, step: { own: step, previous: run.steps[index - 1], from: mentions.length } };
      visitStep(step, isLast ? ofResult : undefined, inside);
      extent.end = mentions.length;
      if (step.kind === "value") s.runs.set(step.value, extent);
      if (variant !== "maybe" || step.kind !== "value" || isLast) continue;
      const from = mentions.length;
      mention(paths.ofValue(step.value), step.node, "test", at).value = step.value;
      at = { ...at, around: { kind: "branch", from, to: mentions.length, outer: at.around } };
    }
  }

  /** Only a last step has `ofResult`. */
  function visitStep(step: Step, ofResult: Role | undefined, at: Point): void {
    if (step.kind === "define") return visit(step.define.node, "read", at);
    if (step.kind === "tap") {
      if (step.effect !== step.node) visitEffect(step.effect, at);
      if (step.result) mention(paths.ofValue(step.result.value), step.result, ofResult ?? "read", at);
    } else if (step.kind === "value" && step.value.uses.length > 0) {
      const [from, exitsBefore] = [mentions.length, exitCount];
      visit(step.node, "store", at);
      if (exitCount > exitsBefore && !isLiteral(step.node)) exitingValues.add(step.value);
      const [root] = paths.ofValue(step.value);
      if (CONDITIONS.test(withoutTypes(step.node).type) && !paths.of(step.node))
        s.aliases.set(root!, subjectsSince(from));
      s.values.set(step.value, { ...at, from, to: mentions.length, gapCount: gaps.length, exitCount });
    } else if (ofResult) visit(step.node, ofResult, at);
    else visitEffect(step.node, at);
  }

  function assign(pattern: t.Node, at: Point): void {
    for (const target of targetsOf(pattern)) {
      // `a[i++] = 1` counts as an assignment to all of `a`.
      const inner = withoutTypes(target);
      let node: t.Node | undefined = inner;
      while (node && !paths.of(node)) node = baseOf(node);
      if (node) mention(paths.of(node)!, target, "write", at);
      if ("property" in inner) addGap(mentions.length, paths.keyOf(inner) ?? ANY_KEY);
    }
  }

  function declare(ids: t.Node[], init: t.Node | null | undefined, at: Point): void {
    const from = mentions.length;
    if (init) visit(init, "read", at);
    const roots = ids.map((id) => paths.root(id));
    const isAlias = init && (CONDITIONS.test(withoutTypes(init).type) || paths.of(init));
    const related = isAlias ? [...roots, ...subjectsSince(from)] : roots;
    for (const root of roots) {
      for (const early of ofRoot.get(root) ?? []) early.isEarly ||= early.closures === at.closures;
      if (related.length > 1) s.aliases.set(root, related);
      if (init?.type === "ArrayExpression" && init.elements.length === 0) s.evolving.add(root);
    }
  }

  /** In `read((error, data) => …)` the parameters may come from a union of tuples, so a test of one narrows the others. */
  function declareParameters({ type, params }: t.Function, at: Point): void {
    for (const parameter of params) declare(namesOf(parameter), undefined, at);
    const untyped = params.filter((it) => it.type === "Identifier" && !it.typeAnnotation);
    if (type.endsWith("Expression") || type === "ObjectMethod") declare(untyped, undefined, at);
    s.thisMayBeUnion ||= types.isIdentifier(params[0], { name: "this" });
  }

  function subjectsSince(from: number): string[] {
    return mentions.slice(from).map(({ path }) => subjectOf(path));
  }

  function enter(node: t.Node, runsNow: boolean, at: Point): Point {
    const around: Around = {
      kind: "function",
      node,
      runsNow,
      from: mentions.length,
      to: mentions.length,
      step: at.step,
      outer: at.around,
    };
    if (!runsNow) addGap();
    return runsNow ? { ...at, around } : { ...at, around, closures: at.closures + 1, constructs: false };
  }

  visit(program, "read", { around: undefined, depth: 0, closures: 0, constructs: false });
  gaps.sort((a, b) => a.at - b.at);
  return s;
}

type Method = t.ClassMethod | t.ObjectMethod | t.TSDeclareMethod | t.ClassProperty;

/** Of a class's body or an object. A field that holds a function counts. */
function methodsOf(node: t.Node): Method[] {
  const members = node.type === "ClassBody" ? node.body : node.type === "ObjectExpression" ? node.properties : [];
  return members.filter((it) => it.type.endsWith("Method") || (it.type === "ClassProperty" && it.value)) as Method[];
}

/** `isReady(): this is Ready`, or the same with `asserts`. */
function isPredicateOfThis(method: Method): boolean {
  const type =
    "returnType" in method && method.returnType?.type === "TSTypeAnnotation" && method.returnType.typeAnnotation;
  return !!type && type.type === "TSTypePredicate" && type.parameterName.type === "TSThisType";
}

/** `let x`, `let x: T`, `let x = null` and `const x = []`. TypeScript follows what is put in such a variable. */
function startsUnset({ id, init }: t.VariableDeclarator): boolean {
  if (!init || (id as t.Identifier).typeAnnotation) return !init;
  if (init.type === "ArrayExpression") return init.elements.length === 0;
  return init.type === "NullLiteral" || (init.type === "Identifier" && init.name === "undefined");
}

/** The declarators that have a value although none is written: `declare let x: T` and `for (let x of list)`. */
function initialisedBy(node: t.Node): t.Node[] {
  if (node.type === "VariableDeclaration") return node.declare ? node.declarations : [];
  return "left" in node && node.left.type === "VariableDeclaration" ? node.left.declarations : [];
}

function innerNameOf(node: t.Node): string | undefined {
  if ("key" in node && node.key.type === "PrivateName") return `#${node.key.id.name}`;
  return DECLARES_TYPE.test(node.type) ? (node as t.ClassDeclaration).id?.name : undefined;
}

/** Whether control goes from the end of this child to the end of its parent, past the other branches. */
function isArm(parent: t.Node, key: string, child: t.Node): boolean {
  if (child.type === "SwitchCase") return child.consequent.at(-1)?.type === "BreakStatement";
  return key === "consequent" && parent.type !== "SwitchCase";
}
