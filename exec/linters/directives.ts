// Comments that disable rules speak of the user's lines, so they are applied to a twin's reports once those are there.
import type { Directive, Linter } from "./linter.js";
import { nextCode, type Script } from "./scripts.js";
import type { Label, Report } from "./report.js";

/** The directive that hides a report, at any of its labels. */
export function findHiding(
  directives: Directive[],
  { rule, message, labels }: Report,
  { lines }: Script,
  linter: Linter,
): Directive | undefined {
  const own = directives.filter(
    ({ rules }) => rules.length === 0 || rules.some((name) => linter.covers(name, rule, message)),
  );
  function hiding({ start: offset }: Label): Directive | undefined {
    const line = lines.lineOf(offset);
    const last = own.findLast(({ reach, start }) => reach.endsWith("-here") && start <= offset);
    if (last?.reach === "from-here") return last;
    return own.find(({ reach, start, end }) => {
      if (reach === "line") return lines.lineOf(start) === line;
      if (reach === "next-line") return lines.lineOf(end) + 1 === line;
      if (reach === "next-code-line") return end <= offset && lines.lineOf(nextCode(lines.source, end)) === line;
      return reach === "file";
    });
  }
  return labels.map(hiding).find(Boolean);
}
