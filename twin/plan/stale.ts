// A hole is typed as a copy of the property or variable that its step read. Once other code has run, the two may hold
// different values: in `thread(a.b, tap(load()), a.b ? above.length : 0)` the test says nothing of `above`.
import type { Reference, Value } from "../../compiler/backend.js";
import { firstWhere } from "../../text/search.js";
import type { Access, AccessRange, Flow } from "./flow.js";
import { mayOverwrite, groupOf, type Path } from "./paths.js";

/** Whether a copy would let such a test of `a.b` narrow `above`, or one of `above` narrow `a.b`. */
export function mayGoStale(flow: Flow, value: Value): boolean {
  const { accesses } = flow;
  const [own, path] = [flow.values.get(value)!, flow.paths.of(value.node)!];
  const { end } = own.step!.run;
  const mayBeStale = (it: Access): boolean => mayChangeBefore(flow, value, (it.argument ?? it).index, [path]);

  let isSourceTested = false;
  let testedHole: Access | undefined;
  for (let index = own.to; index < end; index++) {
    const it = accesses[index]!;
    if (it.role === "write" || !isRelated(it, path)) continue;
    if (!isHoleOf(flow, it, value)) isSourceTested ||= isTest(it) && mayBeStale(it);
    else if (isSourceTested && !it.argument) return true;
    // The code around the thread may test its result.
    else if (!testedHole && (isTest(it) || index === end - 1) && mayBeStale(it)) testedHole = it;
  }
  return !!testedHole && isReadAfter(flow, value, testedHole.index, path);
}

/** As in `thread(isText(a.b), tap(load()), above && a.b.length)`, where the pasted condition would narrow the new `a.b`. */
export function mayNarrowWhenStale(flow: Flow, value: Value, read: Access[]): boolean {
  const { closures } = flow.values.get(value)!;
  const changing = read.filter(
    (it) => it.mayBeStale && it.closures <= closures && (it.path.length > 1 || mayChange(it.reference)),
  );
  if (changing.length === 0) return false;
  const test = flow.byRoot.get(flow.paths.ofValue(value)[0]!)?.find((it) => isTest(it) && isHoleOf(flow, it, value));
  return !!test && changing.some(({ path }) => isReadAfter(flow, value, test.index, path));
}

/** Whether what one of the paths leads to may change between the end of a step and the access at `index`. */
export function mayChangeBefore({ changes, values }: Flow, value: Value, index: number, paths: Path[]): boolean {
  const { to: end, changeCount } = values.get(value)!;
  for (let next = firstWhere(changes, ({ at }) => at >= end); changes[next] && changes[next]!.at <= index; next++) {
    const { number, key, skips } = changes[next]!;
    if (number < changeCount || (key !== undefined && !paths.some((path) => mayOverwrite(key, path)))) continue;
    if (!skips.some(({ from, to }) => from <= index && index < to)) return true;
  }
  return false;
}

/** Whether the value's function later reads something in the group of `path`, other than through the value's holes. */
export function isReadAfter(flow: Flow, value: Value, after: number, path: Path): boolean {
  const accesses = flow.byRoot.get(path[0]!)!;
  const { to } = extentOfFunction(flow, value);
  for (let next = firstWhere(accesses, ({ index }) => index > after), it; (it = accesses[next]); next++) {
    if (it.index >= to) break;
    if (it.role !== "write" && isRelated(it, path) && !isHoleOf(flow, it, value)) return true;
  }
  return false;
}

export function isRelated(it: Access, path: Path): boolean {
  return groupOf(it.path) === groupOf(path) || (it.path.length === 1 && it.path[0] === path[0]);
}

export function isTest({ role }: Access): boolean {
  return role === "test" || role === "guard";
}

/** Another module may assign what this one imports, and any script a global. */
export function mayChange(reference: Reference | undefined): boolean {
  const variable = reference?.variable;
  return !!reference && (!variable || variable.reassigned || variable.kind === "import");
}

/** Whether it is a hole that reads `origin`, directly or through steps such as `above.b`. */
export function isHoleOf({ paths }: Flow, it: Access, origin: Value): boolean {
  let { value } = it.argument ?? it;
  while (value && value !== origin) value = paths.originOf(value);
  return !!value;
}

export function extentOfFunction({ values }: Flow, value: Value): AccessRange {
  return values.get(value)!.containers.findLast(({ kind }) => kind === "closure") ?? { from: 0, to: Infinity };
}
