// A hole is typed as a copy of the property or variable that its step read. Once other code has run, the two may hold
// different values, and a test of one says nothing of the other.
import type { Reference, Value } from "../model.js";
import { firstWhere } from "../tree/search.js";
import { mayOverwrite, subjectOf } from "./paths.js";
import type { Around, Mention, Survey } from "./survey.js";

/** Whether TypeScript could carry such a test over, to a hole from its source or to the source from a hole. */
export function mayGoStale(s: Survey, value: Value): boolean {
  const { mentions, gaps } = s;
  const [own, path, { end }] = [s.values.get(value)!, s.paths.of(value.node)!, s.runs.get(value)!];
  if (path.length === 1 && !mayChange(mentions[own.to - 1]?.reference)) return false;

  const subject = subjectOf(path);
  const isRelated = (it: Mention): boolean =>
    subjectOf(it.path) === subject || (it.path.length === 1 && it.path[0] === path[0]);
  const isHole = (it: Mention): boolean => comesFrom(s, (it.echoes ?? it).value, value);
  const isTest = ({ role }: Mention): boolean => role === "test" || role === "settle";
  const firstGap = firstWhere(gaps, ({ at }) => at >= own.to);
  const isLate = (it: Mention): boolean => {
    const { index } = it.echoes ?? it;
    for (let number = firstGap; gaps[number] && gaps[number]!.at <= index; number++) {
      const { key, skips } = gaps[number]!;
      if (key !== undefined && !mayOverwrite(key, path)) continue;
      if (!skips.some(({ from, to }) => from <= index && index < to)) return true;
    }
    return false;
  };

  let isSourceTested = false;
  let testedHole: Mention | undefined;
  for (let index = own.to; index < end; index++) {
    const it = mentions[index]!;
    if (it.role === "write" || !isRelated(it)) continue;
    if (!isHole(it)) isSourceTested ||= isTest(it) && isLate(it);
    else if (isSourceTested && !it.echoes) return true;
    // The code around the thread may test its result.
    else if (!testedHole && (isTest(it) || index === end - 1) && isLate(it)) testedHole = it;
  }
  if (!testedHole) return false;
  for (let index = testedHole.index + 1, last = endOfFunction(own.around) ?? mentions.length; index < last; index++) {
    const it = mentions[index]!;
    if (it.role !== "write" && isRelated(it) && !isHole(it)) return true;
  }
  return false;
}

/** Another module may assign what this one imports, and any script a global. */
function mayChange(reference: Reference | undefined): boolean {
  const variable = reference?.variable;
  return !!reference && (!variable || variable.reassigned || variable.kind === "import");
}

/** Whether a value is `origin`, or a property of a hole that reads one that is. */
function comesFrom({ paths }: Survey, value: Value | undefined, origin: Value): boolean {
  while (value && value !== origin) value = paths.originOf(value);
  return !!value;
}

function endOfFunction(around: Around | undefined): number | undefined {
  while (around && (around.kind !== "function" || around.runsNow)) around = around.outer;
  return around?.to;
}
