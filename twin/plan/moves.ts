// Decides whether a step's code has the same types at a hole as where it stands, apart from the contextual type.
import type * as t from "@babel/types";
import type { Hole, Scope, Value } from "../../compiler/backend.js";
import type { Container, Access, Flow } from "./flow.js";
import { mayStartWith, groupOf, type Path } from "./paths.js";
import { mayChange } from "./stale.js";

/** A step's code, with that of the values that are pasted into it. */
export interface StepCode {
  accesses: Access[];
  /** How much deeper pasting has made it. */
  depth: number;
  /** It awaits or yields. */
  suspends: boolean;
  /** It has `this`, `arguments` or the like. */
  hasReceiver: boolean;
  hasTypeNames: boolean;
  /** It has a type or a private name that a later step declares again. */
  isShadowed: boolean;
}

/** TypeScript follows a chain of aliased conditions no further. */
const ALIAS_DEPTH = 5;

export class Moves {
  readonly #flow: Flow;
  /** Where each reference is first tested or assigned. */
  readonly #narrowed = new Map<string, number>();

  constructor(flow: Flow) {
    this.#flow = flow;
    flow.accesses.forEach(({ path, role }, index) => {
      if (role === "read" || role === "store") return;
      for (const key of prefixesOf(path)) if (!this.#narrowed.has(key)) this.#narrowed.set(key, index);
    });
  }

  /** What a hole is inside of, and its value is not. */
  #between(hole: Hole): Container[] {
    return this.#flow.holes.get(hole)!.containers.slice(this.#flow.values.get(hole.value)!.containers.length);
  }

  /** The outermost closure that a hole is in, and its value is not. */
  closureOf(hole: Hole): Container | undefined {
    return this.#between(hole).find(({ kind }) => kind === "closure");
  }

  /** Whether the step that makes that closure leaves the code alone before it. `a.b && run(() => above)` does not. */
  isNarrowedBeforeClosure(hole: Hole, code: StepCode): boolean {
    const closure = this.closureOf(hole);
    if (!closure) return true;
    const groups = new Set(code.accesses.map(({ path }) => groupOf(path)));
    const before = this.#flow.accesses.slice(closure.step!.from, closure.from);
    return before.every(({ path, role }) => role === "read" || role === "store" || !groups.has(groupOf(path)));
  }

  /**
   * Whether the names mean the same at each hole, and no narrowing is lost or carried across an assignment. With
   * `stopsAtClosures`, the code goes only as far as the step that makes a closure, where it gets a constant.
   */
  keepsMeaning(value: Value, code: StepCode, stopsAtClosures = false): boolean {
    const { accesses, values, holes } = this.#flow;
    const own = values.get(value)!;
    const immediate = code.accesses.filter(({ closures }) => closures <= own.closures);
    const writes = immediate.filter(({ role }) => role === "write");
    // In `new C(); class C {} above;` pasting would hide the error.
    if (code.isShadowed || immediate.some((it) => it.mayBeUninitialised && it.reference)) return false;
    let end = own.to;
    for (const hole of value.uses) {
      if (!holes.has(hole) || hole.position !== "expression" || isHidden(code, value.scope, hole.scope)) return false;
      end = Math.max(end, holes.get(hole)!.index);
      for (const container of this.#between(hole)) {
        if (writes.length > 0) return false;
        if (container.kind === "loop") end = Math.max(end, container.to);
        if (container.kind === "block" && !canEnter(code, container.node)) return false;
        if (container.kind !== "closure" || stopsAtClosures) continue;
        if (!canEnter(code, container.node) || immediate.some((it) => this.#losesNarrowing(it, container)))
          return false;
      }
    }
    return accesses.slice(own.to, end).every(({ path, role }) => {
      if (writes.some((write) => mayStartWith(path, write.path))) return false;
      return role !== "write" || !immediate.some((it) => mayStartWith(it.path, path));
    });
  }

  /**
   * Whether a test on the way to a hole could hide an error: `thread(a.b, a ? above : 0)` reads `a.b` before the test.
   */
  mayHideError(hole: Hole, code: StepCode): boolean {
    const { accesses, values, holes } = this.#flow;
    const { index } = holes.get(hole)!;
    const tests = accesses
      .slice(values.get(hole.value)!.to, index)
      .filter(({ narrows }) => narrows && narrows.from <= index && index < narrows.to);
    for (const container of this.#between(hole)) {
      if (container.kind === "branch")
        for (const test of accesses.slice(container.from, container.to)) tests.push(test);
    }
    const related = new Set(tests.filter((it) => it.value !== hole.value).map(({ path }) => groupOf(path)));
    for (let level = 0; level < ALIAS_DEPTH; level++) {
      for (const root of [...related]) for (const other of this.#flow.aliases.get(root) ?? []) related.add(other);
    }
    if (this.#flow.testsReachAllOfThis && [...related].some((group) => group.startsWith("this."))) related.add("this");
    const isNarrowed = ({ path, role, reference, mayBeStale }: Access): boolean =>
      (role !== "store" || (!!mayBeStale && mayChange(reference))) &&
      (related.has(groupOf(path)) || related.has(path[0]!));
    return code.accesses.some(isNarrowed) || this.mayHideInDeadCode(hole, code);
  }

  /**
   * In code that it cannot reach, TypeScript takes `let x: T` for assigned and `let x` for `any`. That would hide the
   * error of `thread(x.trim(), false ? above : 0)`. To store such a variable throws nothing, so that counts only on request.
   */
  mayHideInDeadCode(hole: Hole, code: StepCode, countsStores = false): boolean {
    const { values, holes } = this.#flow;
    if (holes.get(hole)!.exitCount === values.get(hole.value)!.exitCount) return false;
    return code.accesses.some((it) => (countsStores || it.role !== "store") && it.startsUnset);
  }

  /** Whether a hole is sure to be reached once, and with no other step run since its value's. */
  isNext(hole: Hole, code: StepCode): boolean {
    const [own, at] = [this.#flow.values.get(hole.value)!, this.#flow.holes.get(hole)!];
    const isBeside = at.step?.previous === own.step?.own && at.step?.own.kind !== "tap";
    // `total += await next()` reads `total` before it waits.
    const races = code.suspends && this.#flow.accesses[at.index + 1]?.role === "write";
    return isBeside && !races && this.#between(hole).length === 0;
  }

  /**
   * A closure keeps what is known of a constant, a parameter or a local `let`, but not of its properties. A declared
   * function or a class keeps nothing.
   */
  #losesNarrowing({ path, reference, mayBeUninitialised }: Access, { node, from: before }: Container): boolean {
    const variable = reference?.variable;
    if (mayBeUninitialised || this.#flow.unset.has(path[0]!) || this.#flow.exported.has(path[0]!)) return true;
    if (variable?.reassigned || variable?.kind === "var") return true;
    const keeps = node.type !== "FunctionDeclaration" && node.type !== "ClassBody";
    const lasts = keeps && path[0] !== "this" && (!reference || (variable && variable.kind !== "import"));
    return prefixesOf(path)
      .slice(lasts ? 1 : 0)
      .some((key) => key !== "this" && (this.#narrowed.get(key) ?? Infinity) < before);
  }
}

function prefixesOf(path: Path): string[] {
  return path.map((_, index) => path.slice(0, index + 1).join("."));
}

/** As `x` in `thread(x, list.map((x) => above))`. A `define` hides nothing, since it is renamed. */
function isHidden({ accesses }: StepCode, from: Scope, to: Scope): boolean {
  for (let scope: Scope | undefined = to; scope && scope !== from; scope = scope.parent) {
    const { names } = scope;
    const hides = ({ reference }: Access): boolean =>
      !!reference && (names.get(reference.node.name)?.kind ?? "define") !== "define";
    if (names.size > 0 && accesses.some(hides)) return true;
  }
  return false;
}

/** An `await`, a `this` or a type's name may mean something else inside a function. */
function canEnter({ suspends, hasReceiver, hasTypeNames }: StepCode, fn: t.Node): boolean {
  if (suspends || (hasReceiver && fn.type !== "ArrowFunctionExpression")) return false;
  return !hasTypeNames || !(fn.type === "ClassBody" || ("typeParameters" in fn && fn.typeParameters));
}
