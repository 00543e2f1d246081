// Decides for each step's value whether it nests, is copied, or needs a variable.
import type * as t from "@babel/types";
import type { Hole, Model, Run, Scope, Step, Thread, Value } from "../model.js";
import { isPrimitiveLiteral, withoutParens, withoutTypes } from "../tree/syntax.js";
import { leadingPlace, MAX_NESTING, scan, type Scanner } from "./order.js";
import { importedBy, isPath, loadedBy } from "./paths.js";
import { isFixed } from "./trust.js";
import { runsOf } from "../tree/threads.js";

/** A tree this deep is close to what Babel can traverse, so nesting must not deepen it. */
const PERILOUS_DEPTH = 400;

interface Planner {
  model: Model;
  /** How much depth nesting has added inside each thread. */
  added: Map<Thread, number>;
}

/** A hole that a step reaches before anything observable happens, and how deep in the step it is. */
interface Reached {
  hole: Hole;
  depth: number;
}

/** `threads` lists each thread after those inside it. Those in `planned` have their plans already. */
export function planNesting(model: Model, threads: Thread[], planned: Set<Thread>): void {
  const p: Planner = { model, added: new Map() };
  const outermost: { index: number; added: number }[] = [];
  threads.forEach((thread, index) => {
    let inside = model.depth > PERILOUS_DEPTH ? MAX_NESTING : 0;
    while ((outermost.at(-1)?.index ?? -Infinity) >= index - thread.encloses) {
      inside = Math.max(inside, outermost.pop()!.added);
    }
    let own = 0;
    for (const run of planned.has(thread) ? [] : runsOf(thread)) {
      own = Math.max(own, planRun(p, thread, run, MAX_NESTING - inside));
    }
    p.added.set(thread, own);
    outermost.push({ index, added: inside + own });
  });
}

/** Returns the most depth that nesting adds, which is at most `room`. */
function planRun(p: Planner, thread: Thread, { steps }: Run, room: number): number {
  // Values with nothing observable between them and the current step, latest last.
  let waiting: { value: Value; depth: number }[] = [];
  let most = 0;
  const paths = room > 0 && thread.variant !== "debug" ? findPaths(p, thread, steps) : new Map<Step, never>();
  steps.forEach((step, index) => {
    const next = steps[index + 1];
    const path = paths.get(step);
    // Any other value stays before the loader.
    if (path && !paths.has(steps[index - 1]!)) waiting = [];
    const reached = waiting.at(-1)?.value.uses.length === 1 ? holesReached(p, step) : [];
    let depth = 0;
    // The latest values nest if the step reaches their only uses in the same order: `f(a(), b())`.
    while (waiting.length > 0) {
      const latest = waiting.at(-1)!;
      const at = latest.value.uses.length === 1 ? reached.findIndex(({ hole }) => hole.value === latest.value) : -1;
      if (at < 0 || latest.depth + reached[at]!.depth > room) break;
      latest.value.plan = "nest";
      depth = Math.max(depth, latest.depth + reached[at]!.depth);
      reached.length = at;
      waiting.pop();
    }
    most = Math.max(most, depth);

    if (step.kind !== "value" || thread.variant === "debug") {
      waiting = [];
    } else if (path === "whole") {
      step.value.plan = "nest";
      waiting = [];
    } else if (path && (thread.variant === "maybe" || !isCopyableLiteral(step.value))) {
      waiting = [{ value: step.value, depth }];
    } else if (thread.variant === "maybe" && next) {
      // `?.` does the check, and its result goes on to wait as the next step's.
      const chains = continuesChain(p.model, step.value, next);
      waiting = chains ? [{ value: step.value, depth }] : [];
      if (!chains && isCopyableVariable(p.model, step.value)) step.value.plan = "copy";
    } else if (step.value.uses.length === 0) {
      step.value.plan = "discard";
      waiting = [];
    } else if (isCopyableLiteral(step.value) || isCopyableVariable(p.model, step.value)) {
      step.value.plan = "copy";
    } else {
      waiting.push({ value: step.value, depth });
    }
  });
  return most;
}

function holesReached(p: Planner, step: Step): Reached[] {
  const reached: Reached[] = [];
  const scanner: Scanner = {
    model: p.model,
    visit(holder, key, depth) {
      const form = p.model.forms.get(holder[key]!);
      if (form?.kind === "hole") reached.push({ hole: form, depth });
      // An inner thread evaluates its first step first.
      else if (form?.kind === "thread" && !form.fn) scanStep(scanner, form.body.steps[0]!, depth + p.added.get(form)!);
      return form && form.kind === "hole";
    },
  };
  scanStep(scanner, step, 0);
  return reached;
}

/** The steps that give a path to a loader, and those just before them that may give a part of it. */
function findPaths(p: Planner, thread: Thread, steps: Step[]): Map<Step, "whole" | "part"> {
  const paths = new Map<Step, "whole" | "part">();
  for (let index = steps.length - 2; index >= 0; index--) {
    const [step, next] = [steps[index]!, steps[index + 1]!];
    if (step.kind !== "value" || step.value.uses.length !== 1 || !isPath(p.model, step.node)) continue;
    if (loadsFirst(p, thread, next, step.value.uses[0]!)) paths.set(step, "whole");
    else if (paths.has(next)) paths.set(step, "part");
  }
  return paths;
}

function loadsFirst({ model }: Planner, { variant }: Thread, step: Step, hole: Hole): boolean {
  let found = false;
  const visit: Scanner["visit"] = (holder, key) => {
    if (holder[key]!.type === "ThisExpression") return true;
    // Any value nests into `import()`, unless `maybe` has to check it first.
    const path = loadedBy(model, holder[key]!) ?? (variant === "maybe" ? importedBy(holder[key]!) : undefined);
    if (path) found = withoutTypes(path) === hole.node;
    return path || model.forms.has(holder[key]!) ? false : undefined;
  };
  scanStep({ model, visit }, step, 0);
  return found;
}

function scanStep(scanner: Scanner, step: Step, depth: number): void {
  if (step.kind === "statement") {
    const place = scanner.model.forms.has(step.node) ? undefined : leadingPlace(step.node);
    if (place) scan(scanner, ...place, depth);
  } else if (step.kind === "define") scan(scanner, step.define.clauses[0]!.node, "right", depth);
  else scan(scanner, step, step.kind === "tap" ? "effect" : "node", depth);
}

function isCopyableLiteral({ node, uses }: Value): boolean {
  return isPrimitiveLiteral(node) && uses.length === 1 && uses[0]!.position === "expression";
}

/** `thread(x, [above, above])` is `[x, x]`, if `x` never changes and means the same at every use. */
function isCopyableVariable(model: Model, { node, scope, uses }: Value): boolean {
  const reference = model.references.get(withoutParens(node));
  if (!reference || !isFixed(reference)) return false;
  return uses.every((use) => {
    for (let inner: Scope | undefined = use.scope; inner !== scope; inner = inner.parent) {
      if (!inner || inner.names.has(reference.node.name)) return false;
    }
    return use.position === "expression";
  });
}

/** The members and calls from `node` down to what they start from, such as `above` in `above.a().b`. */
export function chainOf(model: Model, node: t.Node): { links: t.Node[]; start: t.Node } {
  const links: t.Node[] = [];
  while (!model.forms.has(node) && !node.extra?.parenthesized) {
    if (node.type === "MemberExpression" || node.type === "OptionalMemberExpression") {
      links.push(node);
      node = node.object;
    } else if (node.type === "CallExpression" || node.type === "OptionalCallExpression") {
      links.push(node);
      node = node.callee;
    } else break;
    // `(a?.b).c`, in a tree that has lost the parentheses.
    if (node.type.startsWith("Optional") && !links.at(-1)!.type.startsWith("Optional")) break;
  }
  return { links, start: node };
}

/** Whether the only use of a `maybe` value starts the next step, as in `above.name`, so that `?.` can check it. */
export function continuesChain(model: Model, value: Value, next: Step): boolean {
  if (next.kind !== "value" || value.uses.length !== 1) return false;
  const { links, start } = chainOf(model, next.node);
  return start === value.uses[0]!.node && !!links.at(-1)?.type.endsWith("MemberExpression");
}
