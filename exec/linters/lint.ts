// Lints the project twice: with the files as they are written, and with their twins.
import { relative } from "node:path";
import { withoutMarkers } from "../../twin/index.js";
import type { Findings, judge as Judge } from "./judge.js";
import type { Entry } from "./layout.js";
import { Refusal, type Linter, type Verdict } from "./linter.js";
import type { MacroFile } from "./macro-file.js";
import type { Project } from "./project.js";
import { Columns, groupBy, type Report } from "./report.js";
import { fileAt, type Stage } from "./stage.js";

export interface Run extends Project {
  linter: Linter;
  /** Of the whole mirror, which is laid when it is first asked for. */
  stage(): Stage;
  args: string[];
  /** Makes another mirror, which lasts as long as the first. */
  stageAside?(name: string, entries: Map<string, Entry>): Stage;
}

export interface Result {
  /** Of the run on the twins, which are left in the mirror. */
  verdict: Verdict;
  reports: Report[];
  /** The reports about each file with macros. */
  byFile: Map<MacroFile, Report[]>;
}

export function show({ stage, macroFiles }: Run, textOf: (file: MacroFile) => string): void {
  for (const file of macroFiles.values()) stage().mirror.write(file.path, textOf(file));
}

type ByPath = Map<string, Report[]>;

const asWritten = ({ text, padding }: MacroFile): string => text + padding;
const firstTwin = ({ twinTexts }: MacroFile): string => twinTexts[0]!;
const lastTwin = ({ twinTexts }: MacroFile): string => twinTexts.at(-1)!;

export async function lint(run: Run, { withFixes = false } = {}): Promise<Result> {
  const { linter, stage, args, macroFiles } = run;
  async function lintIn(place: Stage): Promise<[Verdict, ByPath]> {
    const verdict = await linter.lint(place, args);
    const ours = verdict.reports.filter(({ path }) => macroFiles.has(fileAt(path)));
    if (withFixes) await linter.findFixes?.(place, args, ours);
    return [verdict, groupBy(ours, ({ path }) => fileAt(path))];
  }
  const lintWith = async (textOf: (file: MacroFile) => string) => (show(run, textOf), lintIn(stage()));

  /** Lints only these files, in a small mirror, while the others are linted too. Gives `undefined` if it cannot. */
  async function lintAside(name: string, some: MacroFile[], textOf: (file: MacroFile) => string) {
    if (some.length === 0) return new Map() as ByPath;
    if (!run.setting || !run.stageAside) return undefined;
    const texts = some.map((file): [string, Entry] => [file.path, { kind: "text", text: textOf(file) }]);
    try {
      return (await lintIn(run.stageAside(name, new Map([...run.setting, ...texts]))))[1];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return /^No files found to lint/m.test(error.output.stdout + error.output.stderr)
        ? (new Map() as ByPath)
        : undefined;
    }
  }

  const files = [...macroFiles.values()];
  const withSecond = files.filter(({ twinTexts }) => twinTexts.length > 1);
  // The small mirrors are linted while the whole one is laid.
  const runs = [
    lintAside("second", withSecond, lastTwin),
    lintAside("written", files, asWritten),
    lintWith(firstTwin),
  ] as const;
  // No tool may be left running in a mirror that is being closed.
  await Promise.allSettled(runs);
  const [secondAside, writtenAside, [verdict, first]] = await Promise.all(runs);
  const written = writtenAside ?? (await lintWith(asWritten))[1];
  const problems = await problemsInLinted(run, written);
  const second = secondAside ?? (await lintWith(lastTwin))[1];
  show(run, firstTwin);

  const byFile = new Map<MacroFile, Report[]>();
  for (const file of files) {
    const [ofFile = [], own = []] = [written.get(file.path), problems.get(file)];
    const ofTwins = [first, second].slice(0, file.twinTexts.length).map((reports) => reports.get(file.path) ?? []);
    byFile.set(file, judgeOrRecall(run, file, { written: ofFile, ofTwins, own }));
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

const judge: typeof Judge = (...args) => module.require("./judge.js").judge(...args);

/** Judging needs the file parsed. The same reports about the same text get the same judgement. */
function judgeOrRecall({ linter, kept }: Run, file: MacroFile, findings: Findings): Report[] {
  const lists = [findings.written, findings.own, ...findings.ofTwins];
  if (lists.every(({ length }) => length === 0)) return [];
  const columns = new Columns(file.text, linter.unit);
  const asData = (reports: Report[]) => reports.map((report) => ({ ...report, columns: undefined }));
  const make = () => asData(judge(file, columns, findings, linter));
  const judged = kept?.derive(`reports of ${linter.name}`, file.path, [file.text, lists.map(asData)], make) ?? make();
  return judged.map((report) => ({ ...report, columns }));
}

/** The compiler's problems, in the files that the arguments and the configuration select. */
async function problemsInLinted(run: Run, written: Map<string, Report[]>): Promise<Map<MacroFile, Report[]>> {
  const { linter, stage, args, macroFiles, runsOurRules } = run;
  const found = new Map<MacroFile, Report[]>();
  for (const file of macroFiles.values()) {
    if (file.problems.length === 0) continue;
    const said = written.get(file.path) ?? [];
    const [path, columns] = [said[0]?.path ?? relative(".", file.path), new Columns(file.text, linter.unit)];
    const reports = file.problems.flatMap(({ name, severity, message, start, end }): Report[] => {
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
    stage().mirror.write(path, `${text.slice(0, start)}\n)\n${text.slice(start)}`);
  }
  const { reports } = await linter.lint(
    stage(),
    args.filter((arg) => !/^--skip-(?:parse-)?errors$/.test(arg)),
  );
  const linted = new Set(reports.map(({ path }) => fileAt(path)));
  for (const file of doubtful) if (!linted.has(file.path)) found.delete(file);
  return found;
}
