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
import { Flow, type Container, type Access, type Point, type Role, type AccessRange } from "./flow.js";
import {
  CALLS,
  COMPARISONS,
  CONDITIONS,
  declaredNameOf,
  HAS_PARTS,
  INITIALISERS,
  isBranch,
  isLiteral,
  isLogicalAssignment,
  isPredicateOfThis,
  methodsOf,
  NARROWS_NOTHING_OUTSIDE,
  startsUnset,
  STORES,
  TEST_KEYS,
} from "./node-kinds.js";
import { ANY_KEY, baseOf, groupOf, type Path } from "./paths.js";

export function scanFlow(types: Types, program: t.Program, model: Model, isUntouched: (node: t.Node) => boolean): Flow {
  const flow = new Flow(model);
  const { paths, accesses, byRoot, changes, unset } = flow;
  const callees = new Set<t.Node>();
  /** By the root of a class's name, for those that extend it. */
  const methodsOfClass = new Map<string | undefined, Point["plainMethods"]>();
  const exitingValues = new Set<Value>();
  /** The code after an exit may be unreachable: after a `return`, a `false &&` or the statement `fail();`. */
  let exitCount = 0;

  function addAccess(path: Path, root: t.Node | Hole, role: Role, at: Point): Access {
    const form = "kind" in root && root.kind === "hole" ? root : model.forms.get(root as t.Node);
    const hole = form?.kind === "hole" ? form : undefined;
    if (hole && !flow.holes.has(hole)) flow.holes.set(hole, { ...at, index: accesses.length, exitCount });
    if (hole && role !== "read" && exitingValues.has(hole.value)) exitCount++;
    const [name] = path as [string];
    const reference = model.references.get(root as t.Node);
    flow.testsReachAllOfThis ||= name === "this" && !!path[1]?.startsWith("[");
    const made: Access = {
      path,
      reference,
      hole,
      value: hole?.value,
      role,
      closures: at.closures,
      mayBeUninitialised: at.inConstructor && name === "this" && !hole,
      startsUnset: unset.has(name) && unset.get(name) === functionAt(at),
      index: accesses.length,
    };
    accesses.push(made);
    (byRoot.get(name) ?? byRoot.set(name, []).get(name)!).push(made);
    return made;
  }

  function visit(node: t.Node, role: Role, outer: Point): void {
    if (node.type === "BooleanLiteral" && role !== "read") exitCount++;
    if (isPrimitiveLiteral(node)) return;
    const hasNoMacro = outer.hasNoMacro || (!outer.step && isUntouched(node));
    const inEnum = outer.inEnum || node.type === "TSEnumMember";
    // Spelled out, since V8 takes longer for a spread here than for all the rest of the visit.
    const { containers, depth, closures, inConstructor, plainMethods, step } = outer;
    const at: Point = { containers, depth: depth + 1, closures, inConstructor, plainMethods, hasNoMacro, inEnum, step };
    if (types.isClass(node) || node.type === "ObjectExpression") noteMethods(node, at);
    if (hasNoMacro && NARROWS_NOTHING_OUTSIDE.has(node.type)) return;
    const path = paths.of(node);
    if (path) return visitPath(node, path, role, at);
    const form = model.forms.get(node);
    const resultRole = role === "store" ? "read" : role;
    if (form?.kind === "below") return visitRun(form.thread, form.rest, resultRole, at);
    if (form?.kind === "thread") {
      const { fn, body } = form;
      if (!fn) return visitRun(form, body, resultRole, at);
      callees.add(fn);
      const [changesBefore, inside] = [changes.length, enter(fn.async || fn.generator ? "closure" : "block", fn, at)];
      visitRun(form, body, "read", inside);
      inside.containers.at(-1)!.to = accesses.length;
      // After `thread(() => { if (c) return f(); … })`, `f` may have run.
      return repeatChanges(changesBefore);
    }
    // `declare let x: T` and `for (let x of list)` have a value although none is written.
    if (node.type === "VariableDeclaration" && !node.declare && slots(at.containers.at(-1)?.node ?? node).left !== node)
      for (const { id } of node.declarations.filter(startsUnset)) unset.set(paths.root(id), functionAt(at));
    if (form?.kind === "define") {
      for (const { node: clause, targets } of form.clauses) {
        const ids = [...targets.values()].map(({ id }) => id);
        declare(ids, clause.right, at);
        const isOne = clause.left.type === "MemberExpression" && ids[0];
        if (isOne && startsUnset({ id: ids[0]!, init: clause.right })) unset.set(paths.root(ids[0]!), functionAt(at));
        visit(clause.left, "read", at);
      }
    } else if (node.type === "VariableDeclarator") {
      declare(namesOf(node.id), hasNoMacro && types.isFunction(node.init) ? undefined : node.init, at);
      visit(node.id, "read", at);
    } else if (node.type === "ExpressionStatement") visitEffect(node.expression, at);
    else visitChildren(node, role, at);
    if (types.isCompletionStatement(node) || node.type === "SwitchStatement" || node.type === "ForStatement")
      exitCount++;
    if (node.type === "ExportNamedDeclaration" && types.isVariableDeclaration(node.declaration, { kind: "let" })) {
      for (const id of node.declaration.declarations.flatMap((it) => namesOf(it.id))) flow.exported.add(paths.root(id));
    }
    if ((node.type === "ClassDeclaration" || node.type === "TSEnumDeclaration") && node.id)
      declare([node.id], undefined, at);
    const name = at.step && declaredNameOf(types, node);
    if (name) flow.innerNames.set(name, node.start!);
  }

  /** An object takes in the methods around it too, since `this` in its values is still the outer one. */
  function noteMethods(node: t.Class | t.ObjectExpression, at: Point): void {
    const isClass = node.type !== "ObjectExpression";
    const inherited = isClass
      ? node.superClass && methodsOfClass.get(paths.of(node.superClass)?.join())
      : at.plainMethods;
    at.plainMethods = [...(inherited ?? [])];
    for (const it of methodsOf(node)) {
      if (isPredicateOfThis(it)) flow.testsReachAllOfThis = true;
      else at.plainMethods.push(paths.keyOf({ property: it.key, computed: !!it.computed }));
    }
    if (isClass && node.id) methodsOfClass.set(paths.root(node.id), at.plainMethods);
  }

  function visitPath(node: t.Node, path: Path, role: Role, at: Point): void {
    for (let base; !model.forms.has(node) && (base = baseOf(node)); node = base) {
      if (!("property" in node)) continue;
      if (role === "store") role = "read";
      if ("computed" in node && node.computed) visit(node.property, "read", at);
    }
    addAccess(path, node, role, at);
  }

  function visitChildren(node: t.Node, role: Role, at: Point): void {
    const [from, changesBefore, exitsBefore] = [accesses.length, changes.length, exitCount];
    const isFunction = types.isFunction(node);
    if (node.type === "CallExpression") callees.add(withoutTypes(node.callee));
    // A step that is a function may run now: `thread(() => x, above())`.
    const runsLater = isFunction && role !== "store" && !callees.has(node);
    if (isFunction) declareParameters(node, at);
    const closure = (isFunction || node.type === "ClassBody") && (at = enter("closure", node, at)).containers.at(-1)!;
    if (INITIALISERS.has(node.type) || types.isClassMethod(node, { kind: "constructor" }))
      at = { ...at, inConstructor: true };
    const loop = types.isLoop(node) && (at = enter("loop", node, at)).containers.at(-1)!;
    if (role === "store" ? !isFunction && !STORES.has(node.type) : isFunction) role = "read";
    if (node.type === "BinaryExpression" && COMPARISONS.has(node.operator) && role === "read") role = "test";
    const testKey = isLogicalAssignment(node) ? "left" : TEST_KEYS[node.type];
    let branches: AccessRange[] | undefined;
    let test: (AccessRange & { exitCount: number }) | undefined;

    for (const key of keysOf(types, node)) {
      const slot = slots(node)[key];
      if (!slot || isPropertyName(node, key)) continue;
      const start = accesses.length;
      const own = key !== testKey ? role : types.isExpression(node) ? "test" : "guard";
      // Any call in the `try` may have run, even the one in `return f()`.
      if (key === "handler" || key === "finalizer") repeatChanges(changesBefore);
      for (const child of Array.isArray(slot) ? slot : [slot]) {
        const [first, firstChange] = [accesses.length, changes.length];
        if (child) visit(child, own, at);
        if (child && "property" in node && "computed" in node && node.computed && paths.of(child)) {
          const last = accesses.at(-1)!;
          if (key === "object") last.path = [...last.path, ANY_KEY];
          else last.isKey = true;
        }
        if (child && isBranch(node, key, child)) (branches ??= []).push(skipAfter(firstChange));
        if (node.type === "SequenceExpression") addAssertions(child!, first, at);
        else if (child && at.step && HAS_PARTS.has(node.type))
          flow.parts.set(child, { from: first, to: accesses.length });
      }
      if (key === testKey && own === "guard")
        for (const it of accesses.slice(start))
          if (it.role === "guard") it.narrows ??= { from: accesses.length, to: Infinity };
      if (key !== testKey) continue;
      at = enter("branch", node, at, start);
      test = { from: start, to: accesses.length, exitCount };
    }
    // `a ?? (() => { throw error; })()` narrows the code after it, as `if (!a) throw error;` does.
    if (test && exitCount > test.exitCount)
      for (const it of accesses.slice(test.from, test.to)) it.narrows ??= { from: accesses.length, to: Infinity };
    if (runsLater) exitCount = exitsBefore;
    if (node.type === "AssignmentExpression" || types.isForXStatement(node)) assign(node.left, at);
    else if (node.type === "UpdateExpression" || types.isUnaryExpression(node, { operator: "delete" }))
      assign(node.argument, at);
    else if (node.type === "CallExpression" && node.callee.type === "Super") addAccess(["this"], node, "write", at);
    else if (node.type === "CallExpression" || node.type === "OptionalCallExpression") {
      // `this.isReady()` may be an inherited `this is Ready`.
      const [root, key, further] = paths.of(node.callee) ?? [];
      if (root === "this" && !further && !at.plainMethods.includes(key)) addAccess([root], node, role, at);
    }
    if (loop) loop.to = accesses.length;
    if (closure) closure.to = accesses.length;
    if (runsLater)
      for (const { narrows } of accesses.slice(from)) if (narrows?.to === Infinity) narrows.to = accesses.length;
    for (const others of branches ?? []) others.to = accesses.length;
    if (CALLS.has(node.type)) addChange();
    else if (closure || node.type === "ReturnStatement" || node.type === "ThrowStatement") skipAfter(changesBefore);
    else if (loop && "await" in node && node.await) addChange(from);
    else if (loop) repeatChanges(changesBefore, from);
  }

  function addChange(at = accesses.length, key?: string): void {
    changes.push({ at, number: changes.length, key, skips: [] });
  }

  /** Notes the changes since `firstChange` again, for a place that control may jump to, such as the top of a loop. */
  function repeatChanges(firstChange: number, at = accesses.length): void {
    const keys = new Set(changes.slice(firstChange).map(({ key }) => key));
    for (const key of keys.has(undefined) ? [undefined] : keys) addChange(at, key);
  }

  /** The changes since `firstChange` do not reach the next accesses, as after a `return`. The caller may end that range. */
  function skipAfter(firstChange: number): AccessRange {
    const skipped = { from: accesses.length, to: Infinity };
    for (const change of changes.slice(firstChange))
      if (change.skips.at(-1)?.to !== Infinity) change.skips.push(skipped);
    return skipped;
  }

  function visitEffect(node: t.Node, at: Point): void {
    const from = accesses.length;
    visit(node, "read", at);
    addAssertions(node, from, at);
  }

  /** `check(x);` and `(check(x), y)` may call an assertion function, so each argument is a guard. */
  function addAssertions(node: t.Node, from: number, at: Point): void {
    // `tap(thread(x, check(above)))` turns into such a call, and so may `tap(above)`.
    const inner = withoutTypes(node);
    const callee = model.forms.has(inner) ? [] : node.type === "CallExpression" && paths.of(node.callee);
    if (!callee || callee[0] === "console") return;
    exitCount++;
    const first = accesses.length;
    for (const given of accesses.slice(callee.length > 0 ? from + 1 : from))
      if (given.closures === at.closures) addAccess(given.path, node, "guard", at).argument = given;
    if (callee.length > (callee[0] === "this" ? 2 : 1)) addAccess(callee.slice(0, -1), node, "guard", at);
    for (const it of accesses.slice(first)) it.narrows = { from: it.index, to: Infinity };
  }

  function visitRun({ variant }: Thread, run: Run, resultRole: Role, at: Point): void {
    const extent = { end: 0 };
    for (const [index, step] of run.steps.entries()) {
      const isLast = step === run.steps.at(-1);
      const inside = { ...at, step: { own: step, previous: run.steps[index - 1], from: accesses.length, run: extent } };
      visitStep(step, isLast ? resultRole : undefined, inside);
      extent.end = accesses.length;
      if (variant !== "maybe" || step.kind !== "value" || isLast) continue;
      addAccess(paths.ofValue(step.value), step.node, "test", at).value = step.value;
      at = enter("branch", step.node, at, accesses.length - 1);
    }
  }

  /** `resultRole` is what the code around the thread does with its result. Only a last step has one. */
  function visitStep(step: Step, resultRole: Role | undefined, at: Point): void {
    if (step.kind === "define") return visit(step.define.node, "read", at);
    if (step.kind === "tap") {
      if (step.effect !== step.node) visitEffect(step.effect, at);
      if (step.result) addAccess(paths.ofValue(step.result.value), step.result, resultRole ?? "read", at);
    } else if (step.kind === "value" && step.value.uses.length > 0) {
      const [from, exitsBefore] = [accesses.length, exitCount];
      visit(step.node, "store", at);
      if (exitCount > exitsBefore && !isLiteral(step.node)) exitingValues.add(step.value);
      const [root] = paths.ofValue(step.value);
      if (CONDITIONS.has(withoutTypes(step.node).type) && !paths.of(step.node))
        flow.aliases.set(root!, groupsSince(from));
      flow.values.set(step.value, { ...at, from, to: accesses.length, changeCount: changes.length, exitCount });
    } else if (resultRole) visit(step.node, resultRole, at);
    else visitEffect(step.node, at);
  }

  function assign(pattern: t.Node, at: Point): void {
    for (const target of targetsOf(pattern)) {
      // `a[i++] = 1` counts as an assignment to all of `a`.
      const inner = withoutTypes(target);
      let node: t.Node | undefined = inner;
      while (node && !paths.of(node)) node = baseOf(node);
      if (node) addAccess(paths.of(node)!, target, "write", at);
      if ("property" in inner) addChange(accesses.length, paths.keyOf(inner) ?? ANY_KEY);
    }
  }

  function declare(ids: t.Node[], init: t.Node | null | undefined, at: Point): void {
    const from = accesses.length;
    if (init) visit(init, "read", at);
    const roots = ids.map((id) => paths.root(id));
    const isAlias = init && (CONDITIONS.has(withoutTypes(init).type) || paths.of(init));
    const related = isAlias ? [...roots, ...groupsSince(from)] : roots;
    for (const root of roots) {
      for (const it of byRoot.get(root) ?? []) it.mayBeUninitialised ||= it.closures === at.closures;
      if (related.length > 1) flow.aliases.set(root, related);
    }
  }

  /** In `read((error, data) => …)` the parameters may come from a union of tuples, so a test of one narrows the others. */
  function declareParameters({ type, params }: t.Function, at: Point): void {
    for (const parameter of params) declare(namesOf(parameter), undefined, at);
    const untyped = params.filter((it) => it.type === "Identifier" && !it.typeAnnotation);
    if (type.endsWith("Expression") || type === "ObjectMethod") declare(untyped, undefined, at);
    flow.testsReachAllOfThis ||= types.isIdentifier(params[0], { name: "this" });
  }

  /** TypeScript takes a function that is called at once for a part of the one around it. */
  function functionAt({ containers }: Point): Container | undefined {
    return containers.findLast(({ kind, node }) => kind === "closure" && !callees.has(node));
  }

  function groupsSince(from: number): string[] {
    return accesses.slice(from).map(({ path }) => groupOf(path));
  }

  function enter(kind: Container["kind"], node: t.Node, at: Point, from = accesses.length): Point {
    const containers = [...at.containers, { kind, node, from, to: accesses.length, step: at.step }];
    if (kind !== "closure") return { ...at, containers };
    addChange();
    return { ...at, containers, closures: at.closures + 1, inConstructor: false };
  }

  visit(program, "read", {
    containers: [],
    depth: 0,
    closures: 0,
    inConstructor: false,
    plainMethods: [],
    hasNoMacro: false,
    inEnum: false,
    step: undefined,
  });
  changes.sort((a, b) => a.at - b.at);
  return flow;
}
