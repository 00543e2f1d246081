// Whether a step's text has the same types at a hole as where it stands, but for the contextual type that it gains.
import type * as t from "@babel/types";
import type { Hole, Scope, Step, Value } from "../../compiler/backend.js";
import type { Around, Mention, Survey } from "./findings.js";
import { mayStartWith, subjectOf, type Path } from "./paths.js";
import { mayChange } from "./stale.js";

/** A step's text, with that of the values that are pasted into it. */
export interface Text {
  mentions: Mention[];
  /** How much deeper pasting has made it. */
  depth: number;
  awaits: boolean;
  yields: boolean;
  /** It has `this`, `arguments` or the like. */
  hasReceiver: boolean;
  hasTypeNames: boolean;
  /** It has a type or a private name that a later step declares again. */
  isShadowed: boolean;
}

/** TypeScript follows a chain of aliased conditions no further. */
const ALIAS_DEPTH = 5;

export class Moves {
  readonly #s: Survey;
  /** Where each reference is first tested or assigned. */
  readonly #narrowed = new Map<string, number>();

  constructor(survey: Survey) {
    this.#s = survey;
    survey.mentions.forEach(({ path, role }, index) => {
      if (role === "read" || role === "store") return;
      for (const key of prefixesOf(path)) if (!this.#narrowed.has(key)) this.#narrowed.set(key, index);
    });
  }

  /** What a hole is inside of, and its value is not. */
  #between(hole: Hole): Around[] {
    const { around: last } = this.#s.values.get(hole.value)!;
    const found: Around[] = [];
    for (let at = this.#s.holes.get(hole)!.around; at && at !== last; at = at.outer) found.push(at);
    return found;
  }

  /** The outermost closure that a hole is in, and its value is not. */
  #closureOf(hole: Hole): (Around & { kind: "function" }) | undefined {
    return this.#between(hole).findLast((it) => it.kind === "function" && !it.runsNow) as Around & { kind: "function" };
  }

  /** The step that makes the closure around a hole. */
  stepOfClosure(hole: Hole): Step | undefined {
    return this.#closureOf(hole)?.step?.own;
  }

  /** Whether a constant before that step knows all that is known of the text where the closure is made. */
  isSettledBeforeClosure(hole: Hole, text: Text): boolean {
    const closure = this.#closureOf(hole);
    if (!closure) return true;
    const subjects = new Set(text.mentions.map(({ path }) => subjectOf(path)));
    const before = this.#s.mentions.slice(closure.step!.from, closure.from);
    return before.every(({ path, role }) => role === "read" || role === "store" || !subjects.has(subjectOf(path)));
  }

  /**
   * Whether the names mean the same at each hole, and no narrowing is lost or carried across an assignment. With
   * `stopsAtClosures`, the text is to go no further than to the step that makes one.
   */
  keepsMeaning(value: Value, text: Text, stopsAtClosures = false): boolean {
    const { mentions, values, holes } = this.#s;
    const own = values.get(value)!;
    const atOnce = text.mentions.filter(({ closures }) => closures <= own.closures);
    const writes = atOnce.filter(({ role }) => role === "write");
    // Its hole may be past the declaration that it reads too early.
    if (text.isShadowed || atOnce.some(({ isEarly, reference }) => isEarly && reference)) return false;
    let end = own.to;
    for (const hole of value.uses) {
      if (!holes.has(hole) || hole.position !== "expression" || isHidden(text, value.scope, hole.scope)) return false;
      end = Math.max(end, holes.get(hole)!.index);
      for (const around of this.#between(hole)) {
        if (writes.length > 0) return false;
        if (around.kind === "loop") end = Math.max(end, around.to);
        if (around.kind !== "function" || (stopsAtClosures && !around.runsNow)) continue;
        if (!canEnter(text, around.node)) return false;
        if (!around.runsNow && atOnce.some((it) => it.isEarly || this.#losesNarrowing(it, around))) return false;
      }
    }
    return mentions.slice(own.to, end).every(({ path, role }) => {
      if (writes.some((write) => mayStartWith(path, write.path))) return false;
      return role !== "write" || !atOnce.some((it) => mayStartWith(it.path, path));
    });
  }

  /**
   * Whether a test on the way to a hole could hide an error: `thread(a.b, a ? above : 0)` reads `a.b` before the test.
   */
  isGuarded(hole: Hole, text: Text): boolean {
    const { mentions, values, holes } = this.#s;
    const { index } = holes.get(hole)!;
    const tests = mentions
      .slice(values.get(hole.value)!.to, index)
      .filter(({ holds }) => holds && holds.from <= index && index < holds.to);
    for (const around of this.#between(hole)) {
      if (around.kind === "branch") for (const test of mentions.slice(around.from, around.to)) tests.push(test);
    }
    const related = new Set(tests.filter((it) => it.value !== hole.value).map(({ path }) => subjectOf(path)));
    for (let level = 0; level < ALIAS_DEPTH; level++) {
      for (const root of [...related]) for (const other of this.#s.aliases.get(root) ?? []) related.add(other);
    }
    if (this.#s.thisMayBeUnion && [...related].some((subject) => subject.startsWith("this."))) related.add("this");
    const isNarrowed = ({ path, role, reference, isLate }: Mention): boolean =>
      role !== "store" || (isLate && mayChange(reference))
        ? related.has(subjectOf(path)) || related.has(path[0]!)
        : false;
    return text.mentions.some(isNarrowed) || this.mayHideInDeadCode(hole, text);
  }

  /**
   * In code that it cannot reach, TypeScript takes `let x: T` for assigned and `let x` for `any`. That would hide the
   * error of `thread(x.trim(), false ? above : 0)`. To store such a variable throws nothing, so that counts only on request.
   */
  mayHideInDeadCode(hole: Hole, text: Text, countsStores = false): boolean {
    const { values, holes, unset } = this.#s;
    if (holes.get(hole)!.exitCount === values.get(hole.value)!.exitCount) return false;
    return text.mentions.some((it) => (countsStores || it.role !== "store") && unset.get(it.path[0]!) === it.closures);
  }

  /** Whether a hole is sure to be reached once, and with no other step run since its value's. */
  isNext(hole: Hole, text: Text): boolean {
    const [own, at] = [this.#s.values.get(hole.value)!, this.#s.holes.get(hole)!];
    const isBeside = at.step?.previous === own.step?.own && at.step?.own.kind !== "tap";
    // `total += await next()` reads `total` before it waits.
    const races = text.awaits && this.#s.mentions[at.index + 1]?.role === "write";
    return isBeside && !races && this.#between(hole).length === 0;
  }

  /**
   * A closure keeps what is known of a constant, a parameter or a local `let`, but not of its properties. A declared
   * function or a class keeps nothing.
   */
  #losesNarrowing({ path, reference }: Mention, { node, from: before }: Around & { kind: "function" }): boolean {
    const variable = reference?.variable;
    if (this.#s.evolving.has(path[0]!) || variable?.reassigned || variable?.kind === "var") return true;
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

/** A define that hides another variable is renamed, so it is not in the way. */
function isHidden({ mentions }: Text, from: Scope, to: Scope): boolean {
  for (let scope: Scope | undefined = to; scope && scope !== from; scope = scope.parent) {
    const { names } = scope;
    const hides = ({ reference }: Mention): boolean =>
      !!reference && (names.get(reference.node.name)?.kind ?? "define") !== "define";
    if (names.size > 0 && mentions.some(hides)) return true;
  }
  return false;
}

function canEnter({ awaits, yields, hasReceiver, hasTypeNames }: Text, fn: t.Node): boolean {
  if (awaits || yields || (hasReceiver && fn.type !== "ArrowFunctionExpression")) return false;
  return !hasTypeNames || !(fn.type === "ClassBody" || ("typeParameters" in fn && fn.typeParameters));
}
