// TypeScript narrows two things through a constant, and not through a property or a variable that changes: an element
// that it is the key of, as in `a[above] && a[above].b`, and the constant itself by a stored test of it.
import type { Value } from "../../compiler/backend.js";
import { firstWhere } from "../../text/search.js";
import type { Mention, Survey } from "./findings.js";
import { mayStartWith, subjectOf, type Path } from "./paths.js";
import { extentOfFunction, isHoleOf, isReadAfter, isRelated, isTest, mayChange } from "./stale.js";

/** Whether a step that is a reference needs that, and has no narrowing to share with its source. */
export function needsConstant(s: Survey, value: Value): boolean {
  const [own, path] = [s.values.get(value)!, s.paths.of(value.node)!];
  if (value.uses.length < 2 || (path.length === 1 && !mayChange(s.mentions[own.to - 1]?.reference))) return false;
  const holes = value.uses.flatMap((use) => s.mentions[s.holes.get(use)?.index ?? -1] ?? []);
  const indices = holes.map(({ index }) => index).sort((a, b) => a - b);
  const isHole = (it: Mention): boolean => isHoleOf(s, it, value);
  const isAlias = (it: Mention): boolean =>
    it.index > indices[0]! && !isHole(it) && !!s.aliases.get(it.path[0]!)?.includes(subjectOf(path));

  const tests = s.mentions.slice(own.to, indices.at(-1)! + 1).filter((it) => isTest(it) && !it.isKey);
  if (holes.filter(({ isKey }) => isKey).length < 2 && !tests.some(isAlias)) return false;
  if (tests.some((it) => isRelated(it, path) && !isHole(it)) || hasNarrowedPart(s, value, path)) return false;
  const testedHole = tests.find((it) => isHole(it) && !it.echoes);
  return !testedHole || !isReadAfter(s, value, testedHole.index, path);
}

/** A constant would not know what earlier code has found out about a property of the step. */
function hasNarrowedPart(s: Survey, value: Value, path: Path): boolean {
  const mentions = s.ofRoot.get(path[0]!)!;
  const [first, last] = [extentOfFunction(s, value), s.values.get(value)!].map(({ from }) =>
    firstWhere(mentions, ({ index }) => index >= from),
  );
  return mentions
    .slice(first, last)
    .some((it) => (isTest(it) || it.role === "write") && it.path.length > path.length && mayStartWith(it.path, path));
}
