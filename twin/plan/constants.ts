// In two cases TypeScript narrows only if `above` is a constant, and not a copy of a property:
// `a[above] && a[above].b`, and `const has = above !== undefined; has && above.length`.
import type { Value } from "../../compiler/backend.js";
import { firstWhere } from "../../text/search.js";
import type { Access, Flow } from "./flow.js";
import { mayStartWith, groupOf, type Path } from "./paths.js";
import { extentOfFunction, isHoleOf, isReadAfter, isRelated, isTest } from "./stale.js";

/** Whether a step such as `o.id` is in one of those cases, and shares no test with other reads of `o.id`. */
export function needsConstant(flow: Flow, value: Value): boolean {
  const [own, path] = [flow.values.get(value)!, flow.paths.of(value.node)!];
  if (value.uses.length < 2) return false;
  const holes = value.uses.flatMap((use) => flow.accesses[flow.holes.get(use)?.index ?? -1] ?? []);
  const indices = holes.map(({ index }) => index).sort((a, b) => a - b);
  const isHole = (it: Access): boolean => isHoleOf(flow, it, value);
  const isAlias = (it: Access): boolean =>
    it.index > indices[0]! && !isHole(it) && !!flow.aliases.get(it.path[0]!)?.includes(groupOf(path));

  const tests = flow.accesses.slice(own.to, indices.at(-1)! + 1).filter((it) => isTest(it) && !it.isKey);
  if (holes.filter(({ isKey }) => isKey).length < 2 && !tests.some(isAlias)) return false;
  if (tests.some((it) => isRelated(it, path) && !isHole(it)) || hasNarrowedPart(flow, value, path)) return false;
  const testedHole = tests.find((it) => isHole(it) && !it.argument);
  return !testedHole || !isReadAfter(flow, value, testedHole.index, path);
}

/** After `if (a.b.c)`, a constant for the step `a.b` would not know that its `c` is set. */
function hasNarrowedPart(flow: Flow, value: Value, path: Path): boolean {
  const accesses = flow.byRoot.get(path[0]!)!;
  const [first, last] = [extentOfFunction(flow, value), flow.values.get(value)!].map(({ from }) =>
    firstWhere(accesses, ({ index }) => index >= from),
  );
  return accesses
    .slice(first, last)
    .some((it) => (isTest(it) || it.role === "write") && it.path.length > path.length && mayStartWith(it.path, path));
}
