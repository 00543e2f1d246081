// Makes one list of a linter's reports about a file with macros and about its twins, as the ESLint plugin does.
import {
  combine,
  Lines,
  treeOf,
  withoutHarmfulFixes,
  type LintedText,
  type Message,
} from "../../eslint-plugin/twin/index.js";
import type { Range } from "../../text/range.js";
import { mapSemanticDiagnostics, spellingAt, toSource, withoutMarkers } from "../../twin/index.js";
import { findHiding } from "./directives.js";
import type { Directive, Linter } from "./linter.js";
import type { MacroFile } from "./macro-file.js";
import type { Columns, Report } from "./report.js";
import { twinText, type Script } from "./scripts.js";

/** The plugin's code passes other properties on. `twin` is the text that the report is about, if not the source. */
type Carried = Message & { report: Report; twin?: LintedText };

/** What the tool said of the source, and of each twin. `own` are the compiler's problems. */
export interface Findings {
  written: Report[];
  ofTwins: Report[][];
  own: Report[];
}

export function judge(file: MacroFile, columns: Columns, findings: Findings, linter: Linter): Report[] {
  const isIn = ({ start, end }: Range, { labels: [label] }: Report) =>
    label && start <= label.start && label.start <= end;
  const within = (range: Range, reports: Report[]): Report[] =>
    reports.flatMap((report) => (isIn(range, report) ? shifted(report, -range.start) : []));
  const isInScript = (report: Report): boolean => file.scripts.some((script) => isIn(script, report));
  const written = findings.written.filter(({ labels: [label] }) => (label?.start ?? 0) <= file.text.length);
  const ranges = findings.ofTwins.map((_, index) => twinText(file, index).ranges);

  const judged = file.scripts.flatMap((script, number) => {
    const ofTwins = findings.ofTwins.map((reports, index) => within(ranges[index]![number]!, reports));
    const parts = { written: within(script, written), ofTwins, own: within(script, findings.own) };
    return judgeScript(script, parts, linter).map((report) => shifted(report, script.start));
  });
  // With no model of a script, nothing tells what a fix would do to its macros.
  const others = [...written, ...findings.own].filter((report) => !isInScript(report));
  const all = [...judged, ...others.map((report) => (file.unreadable ? { ...report, fix: undefined } : report))];
  const startOf = ({ labels }: Report): number => labels[0]?.start ?? file.text.length;
  return all.map((report) => ({ ...report, columns })).sort((a, b) => startOf(a) - startOf(b));
}

function judgeScript(script: Script, { written, ofTwins, own }: Findings, linter: Linter): Report[] {
  const { analysis, lines, twins, filename, directives } = script;
  const isByRule = (report: Report): boolean => !linter.isUnusedDirective(report) && !typeErrorCode(report);
  const verdicts = twins.map((twin, index) => {
    const [reports = [], twinLines] = [ofTwins[index], new Lines(twin.text)];
    const sourceCode = reports.some(linter.isSyntaxError) ? undefined : treeOf(twin.text, filename);
    const messages = reports.filter(isByRule).map((report) => ({ ...messageOf(report, twinLines, linter), twin }));
    return { twin: { ...twin, sourceCode }, messages };
  });

  const used = new Set<number>();
  const keyOf = ({ rule, labels }: Report): string => `${rule} ${labels[0]!.start}`;
  const unhidden = new Map(written.map((report) => [keyOf(report), report]));
  function isShown(report: Report, among: Directive[]): boolean {
    if (unhidden.has(keyOf(report))) return true;
    const directive = findHiding(among, report, script, linter);
    if (directive) used.add(directive.start);
    return !directive;
  }
  const disarmed = directives.filter(({ inTwin }) => !inTwin);
  const heedComments = (carried: Message[], kept: Message[]): Message[] => [
    ...kept,
    ...carried.filter((message) => isShown(reportOf(message as Carried, lines), disarmed)),
  ];

  const messages = written.filter(isByRule).map((report) => messageOf(report, lines, linter));
  const combined = combine(messages, verdicts, { analysis, lines, heedComments });
  const reports = withoutHarmfulFixes(combined, analysis, filename).map((message) => {
    const report = reportOf(message as Carried, lines);
    // Where the tool said the same of the source, its own drawing shows the user's text.
    const same = unhidden.get(keyOf(report));
    return same?.message === report.message ? { ...same, fix: report.fix } : report;
  });
  reports.push(...own.filter((report) => isShown(report, directives)));
  const [typed] = verdicts;
  if (!typed?.twin.sourceCode) return [...reports, ...written.filter((report) => !isByRule(report))];

  const [ofTwin = [], { file }] = [ofTwins[0], typed.twin];
  const idle = ofTwin.filter(linter.isUnusedDirective).map(({ labels }) => toSource(file, labels[0]!.start, 0).start);
  const unused = written.filter(linter.isUnusedDirective).filter(({ labels: [label] }) => {
    const directive = directives.find(({ start, end }) => start <= label!.start && label!.start < end);
    return !directive || (!used.has(directive.start) && (!directive.inTwin || idle.includes(label!.start)));
  });
  return [...reports, ...typeErrors(ofTwin, typed.twin), ...unused];
}

function messageOf(report: Report, lines: Lines, linter: Linter): Carried {
  const { rule, message, fix, labels } = report;
  const { start, end } = labels[0]!;
  const last = lines.placeOf(end);
  const place = { ...lines.placeOf(start), endLine: last.line, endColumn: last.column };
  const ruleId = linter.isSyntaxError(report) ? null : `${rule}/${linter.eslintName(rule)}`;
  const carried: Carried = { ruleId, severity: 1, message, ...place, report };
  return fix ? { ...carried, fix: { range: [fix.start, fix.end], text: fix.text } } : carried;
}

function reportOf(message: Carried, lines: Lines): Report {
  const { report, twin } = message;
  const fix = message.fix && { start: message.fix.range[0], end: message.fix.range[1], text: message.fix.text };
  return { ...(twin ? fromTwin(report, twin, lines.rangeOf(message), message.message) : report), fix };
}

function fromTwin(report: Report, { file }: LintedText, range: Range, message: string): Report {
  const spell = spellingAt(file, report.labels[0]!.start);
  const labels = report.labels.map(({ start, end, text }, index) => ({
    ...(index === 0 ? range : toSource(file, start, end)),
    text: text && spell(text),
  }));
  return { ...report, message, labels, help: report.help && spell(report.help), drawing: undefined };
}

/** `oxlint --type-check` passes TypeScript's errors on. */
function typeErrorCode({ rule }: Report): number | undefined {
  return Number(/\(TS(\d+)\)$/.exec(rule)?.[1]) || undefined;
}

function typeErrors(reports: Report[], twin: LintedText): Report[] {
  const diagnostics = reports.filter(typeErrorCode).map((report) => {
    const { start: pos, end } = report.labels[0]!;
    return { fileName: report.path, pos, end, code: typeErrorCode(report)!, category: 1, text: report.message, report };
  });
  const mapped = mapSemanticDiagnostics(diagnostics, () => twin.file) as typeof diagnostics;
  return mapped.map(({ report, pos, end, text }) => fromTwin(report, twin, { start: pos, end }, withoutMarkers(text)));
}

function shifted(report: Report, by: number): Report {
  const move = <Part extends Range>(part: Part): Part => ({ ...part, start: part.start + by, end: part.end + by });
  return { ...report, labels: report.labels.map(move), fix: report.fix && move(report.fix) };
}
