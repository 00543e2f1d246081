// A hole is typed as a copy of the property or variable that its step read. Once other code has run, the two may hold
// different values, and a test of one says nothing of the other.
import type { Reference, Value } from "../../compiler/backend.js";
import { firstWhere } from "../../text/search.js";
import type { Mention, Stretch, Survey } from "./findings.js";
import { mayOverwrite, subjectOf, type Path } from "./paths.js";

/** Whether TypeScript could carry such a test over, to a hole from its source or to the source from a hole. */
export function mayGoStale(s: Survey, value: Value): boolean {
  const { mentions } = s;
  const [own, path, { end }] = [s.values.get(value)!, s.paths.of(value.node)!, s.runs.get(value)!];
  if (path.length === 1 && !mayChange(mentions[own.to - 1]?.reference)) return false;

  const isLate = (it: Mention): boolean => mayChangeBefore(s, value, (it.echoes ?? it).index, [path]);

  let isSourceTested = false;
  let testedHole: Mention | undefined;
  for (let index = own.to; index < end; index++) {
    const it = mentions[index]!;
    if (it.role === "write" || !isRelated(it, path)) continue;
    if (!isHoleOf(s, it, value)) isSourceTested ||= isTest(it) && isLate(it);
    else if (isSourceTested && !it.echoes) return true;
    // The code around the thread may test its result.
    else if (!testedHole && (isTest(it) || index === end - 1) && isLate(it)) testedHole = it;
  }
  return !!testedHole && isReadAfter(s, value, testedHole.index, path);
}

/** Whether a condition that is out of date would narrow, from its hole, what it reads: `isText(a.b)` and then `a.b`. */
export function mayTestLate(s: Survey, value: Value, read: Mention[]): boolean {
  const { closures } = s.values.get(value)!;
  const changing = read.filter(
    (it) => it.isLate && it.closures <= closures && (it.path.length > 1 || mayChange(it.reference)),
  );
  if (changing.length === 0) return false;
  const test = s.ofRoot.get(s.paths.ofValue(value)[0]!)?.find((it) => isTest(it) && isHoleOf(s, it, value));
  return !!test && changing.some(({ path }) => isReadAfter(s, value, test.index, path));
}

/** Whether what one of the paths leads to may change between the end of a step and a mention. */
export function mayChangeBefore({ gaps, values }: Survey, value: Value, index: number, paths: Path[]): boolean {
  const { to: end, gapCount } = values.get(value)!;
  for (let next = firstWhere(gaps, ({ at }) => at >= end); gaps[next] && gaps[next]!.at <= index; next++) {
    const { number, key, skips } = gaps[next]!;
    if (number < gapCount || (key !== undefined && !paths.some((path) => mayOverwrite(key, path)))) continue;
    if (!skips.some(({ from, to }) => from <= index && index < to)) return true;
  }
  return false;
}

/** Whether the function around a value goes on to read something that shares tests with `path`, by no hole of it. */
export function isReadAfter(s: Survey, value: Value, after: number, path: Path): boolean {
  const mentions = s.ofRoot.get(path[0]!)!;
  const { to } = extentOfFunction(s, value);
  for (let next = firstWhere(mentions, ({ index }) => index > after), it; (it = mentions[next]); next++) {
    if (it.index >= to) break;
    if (it.role !== "write" && isRelated(it, path) && !isHoleOf(s, it, value)) return true;
  }
  return false;
}

export function isRelated(it: Mention, path: Path): boolean {
  return subjectOf(it.path) === subjectOf(path) || (it.path.length === 1 && it.path[0] === path[0]);
}

export function isTest({ role }: Mention): boolean {
  return role === "test" || role === "settle";
}

/** Another module may assign what this one imports, and any script a global. */
export function mayChange(reference: Reference | undefined): boolean {
  const variable = reference?.variable;
  return !!reference && (!variable || variable.reassigned || variable.kind === "import");
}

/** Whether it is a hole that reads `origin`, or a value that is a property of such a hole. */
export function isHoleOf({ paths }: Survey, it: Mention, origin: Value): boolean {
  let { value } = it.echoes ?? it;
  while (value && value !== origin) value = paths.originOf(value);
  return !!value;
}

export function extentOfFunction({ values }: Survey, value: Value): Stretch {
  let { around } = values.get(value)!;
  while (around && (around.kind !== "function" || around.runsNow)) around = around.outer;
  return around ?? { from: 0, to: Infinity };
}
