// The compiler's errors and warnings, under the names of the ESLint plugin's rules.
import type { Problem } from "../../compiler/view.js";
import { UNREAD, unusedDefines } from "../../eslint-plugin/twin/index.js";
import { frameworkOf } from "../../text/file-kinds.js";
import { rangeOf, type Range } from "../../text/range.js";
import type { Parsed } from "./scripts.js";

export interface OwnReport extends Range {
  name: string;
  severity: "error" | "warning";
  message: string;
}

export function problemsOf({ path, scripts, unreadable }: Parsed): OwnReport[] {
  const reports = scripts.flatMap(({ analysis, start: offset }) => {
    const worded = ({ node, code, message, fix }: Problem) => ({
      ...rangeOf(node),
      message: `[${code}] ${message} ${fix}`,
    });
    // A template, which is not in sight, may read a define.
    const unread = (frameworkOf(path) ? [] : unusedDefines(analysis)).map(({ target, variable }) => ({
      ...rangeOf(target.property),
      message: UNREAD.replaceAll("{{name}}", () => variable.name),
    }));
    // `no-unused-define` reports those, and more.
    const warnings = analysis.model.warnings.filter(({ code }) => code !== "unused-define");
    const all: OwnReport[] = [
      ...analysis.model.problems.map((it) => ({ ...worded(it), name: "no-compile-error", severity: "error" as const })),
      ...warnings.map((it) => ({
        ...worded(it),
        name: "no-compile-warning",
        severity: "warning" as const,
      })),
      ...unread.map((it) => ({ ...it, name: "no-unused-define", severity: "warning" as const })),
    ];
    return all.map((report) => ({ ...report, start: report.start + offset, end: report.end + offset }));
  });
  if (!unreadable) return reports;
  const message = `above-below cannot parse this file, so its macros are not understood: ${unreadable.reason}`;
  const { offset } = unreadable;
  return [...reports, { name: "no-compile-error", severity: "error", message, start: offset, end: offset }];
}
