// Lints the project twice: with the files as they are written, and with their twins.
import { relative } from "node:path";
import { withoutMarkers } from "../../twin/index.js";
import { judge } from "./judge.js";
import type { Linter, Verdict } from "./linter.js";
import { twinText, type MacroFile } from "./macro-file.js";
import { problemsOf } from "./problems.js";
import type { Project } from "./project.js";
import { Columns, groupBy, type Report } from "./report.js";
import { fileAt, type Stage } from "./stage.js";

export interface Run extends Project {
  linter: Linter;
  stage: Stage;
  args: string[];
}

export interface Result {
  /** Of the run on the twins, which are left in the mirror. */
  verdict: Verdict;
  reports: Report[];
  /** The reports about each file with macros. */
  byFile: Map<MacroFile, Report[]>;
}

export function show({ stage, macroFiles }: Run, textOf: (file: MacroFile) => string): void {
  for (const file of macroFiles.values()) stage.mirror.write(file.path, textOf(file));
}

export async function lint(run: Run, { withFixes = false } = {}): Promise<Result> {
  const { linter, stage, args, macroFiles } = run;
  async function lintWith(textOf: (file: MacroFile) => string): Promise<[Verdict, Map<string, Report[]>]> {
    show(run, textOf);
    const verdict = await linter.lint(stage, args);
    const ours = verdict.reports.filter(({ path }) => macroFiles.has(fileAt(path)));
    if (withFixes) await linter.findFixes?.(stage, args, ours);
    return [verdict, groupBy(ours, ({ path }) => fileAt(path))];
  }

  const files = [...macroFiles.values()];
  const written = files.length > 0 ? (await lintWith(({ text, padding }) => text + padding))[1] : new Map();
  const problems = await problemsInLinted(run, written);
  const hasSecond = files.some(({ scripts }) => scripts.some(({ twins }) => twins.length > 1));
  const second = hasSecond ? [(await lintWith((file) => twinText(file, 1).text))[1]] : [];
  const [verdict, first] = await lintWith((file) => twinText(file, 0).text);

  const byFile = new Map<MacroFile, Report[]>();
  for (const file of files) {
    const [ofFile = [], own = []] = [written.get(file.path), problems.get(file)];
    const ofTwins = [first, ...second].map((reports) => reports.get(file.path) ?? []);
    const columns = new Columns(file.text, linter.unit);
    byFile.set(file, judge(file, columns, { written: ofFile, ofTwins, own }, linter));
  }
  // A file's reports stand where the first about its twin did.
  const waiting = new Map([...byFile].map(([{ path }, reports]) => [path, reports]));
  const reports = verdict.reports.flatMap((report) => {
    const path = fileAt(report.path);
    if (!macroFiles.has(path)) return { ...report, message: withoutMarkers(report.message) };
    const ofFile = waiting.get(path) ?? [];
    waiting.delete(path);
    return ofFile;
  });
  return { verdict, reports: [...reports, ...[...waiting.values()].flat()], byFile };
}

/** The compiler's problems, in the files that the arguments and the configuration select. */
async function problemsInLinted(run: Run, written: Map<string, Report[]>): Promise<Map<MacroFile, Report[]>> {
  const { linter, stage, args, macroFiles, runsOurRules } = run;
  const found = new Map<MacroFile, Report[]>();
  for (const file of macroFiles.values()) {
    const said = written.get(file.path) ?? [];
    const [path, columns] = [said[0]?.path ?? relative(".", file.path), new Columns(file.text, linter.unit)];
    const reports = problemsOf(file).flatMap(({ name, severity, message, start, end }): Report[] => {
      const rule = linter.ownRule(name);
      const isSaid = said.some((it) => it.rule === rule || (file.unreadable && linter.isSyntaxError(it)));
      const isLeftToTool = runsOurRules && severity !== "error";
      return isSaid || isLeftToTool ? [] : [{ path, rule, severity, message, labels: [{ start, end }], columns }];
    });
    if (reports.length > 0) found.set(file, reports);
  }

  // Only the tool knows which files it reads. It reports each of those that it cannot parse.
  const doubtful = [...found.keys()].filter(({ path }) => !written.has(path));
  if (doubtful.length === 0) return found;
  for (const { path, text, scripts, unreadable } of doubtful) {
    const start = scripts[0]?.start ?? unreadable!.offset;
    stage.mirror.write(path, `${text.slice(0, start)}\n)\n${text.slice(start)}`);
  }
  const { reports } = await linter.lint(
    stage,
    args.filter((arg) => !/^--skip-(?:parse-)?errors$/.test(arg)),
  );
  const linted = new Set(reports.map(({ path }) => fileAt(path)));
  for (const file of doubtful) if (!linted.has(file.path)) found.delete(file);
  return found;
}
