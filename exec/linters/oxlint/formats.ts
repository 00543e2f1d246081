// oxlint's output formats, for a list of reports that it did not make in one run.
import { resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { withoutMarkers } from "../../../twin/index.js";
import { checkstyleEntry, forGitHub, frameLines, lines, patchGitLab, patchSarif, plural, xml } from "../formats.js";
import type { Outcome } from "../linter.js";
import { count, groupBy, placeOf, type Report } from "../report.js";

export interface Totals {
  number_of_files: number;
  number_of_rules?: number | null;
  threads_count: number;
  start_time: number;
}

interface Page {
  /** Those to show. */
  reports: Report[];
  errors: number;
  warnings: number;
  isOverLimit: boolean;
  totals: Totals;
  outcome: Outcome;
  /** What the tool prints for the twins. */
  native(): Promise<string>;
}

const where = (report: Report): string => `${report.path}:${placeOf(report).line}:${placeOf(report).column}`;
const byPath = (reports: Report[]) => [...groupBy(reports, ({ path }) => path)].sort(([a], [b]) => (a < b ? -1 : 1));

export const FORMATS: Record<string, (page: Page) => string | Promise<string>> = {
  async default(page) {
    const { reports, outcome } = page;
    if (reports.length === 0) return summary(page);
    const printed = withoutMarkers(await page.native());
    // With no flag, oxlint picks the format that suits where it runs.
    if (!printed.includes("Finished in")) return FORMATS.agent!(page);
    if (process.env.GITHUB_ACTIONS === "true" && !/^\n\S* {2}\S+ /.test(printed)) return FORMATS.github!(page);
    const drawings = printed
      .slice(0, printed.search(/^\n?Found \d+ warning/m))
      .split(/(?=^\n {2}(?:\S{6,})?[x!×⚠☞>]\S* )/m);
    const pathIn = (drawing: string) => /(?:,-|╭─)\[(.*):\d+:\d+\]/.exec(stripVTControlCharacters(drawing))?.[1];
    const kept = drawings.filter((drawing) => !outcome.hasMacros(pathIn(drawing) ?? ""));
    const ours = reports.filter(({ path }) => outcome.hasMacros(path));
    return [...kept, ...ours.map((report) => draw(report, printed.includes("╭─")))].join("") + summary(page);
  },

  agent: ({ reports }) =>
    lines(
      reports.map((report) => {
        const { severity, rule, message, help } = report;
        const words = `${message}${help ? ` help: ${help}` : ""}`.replace(/\s+/g, " ");
        return `${where(report)}: ${severity}${rule && ` ${rule}`}: ${words}`;
      }),
    ),

  unix({ reports }) {
    const tag = ({ severity, rule }: Report) => `${severity === "error" ? "Error" : "Warning"}${rule && `/${rule}`}`;
    const rows = reports.map((report) => `${where(report)}: ${report.message} [${tag(report)}]`);
    return rows.length > 0 ? lines([...rows, "", plural(rows.length, "problem")]) : "";
  },

  github(page) {
    const rows = page.reports.map((report) => {
      const { line, endLine, column, endColumn } = placeOf(report);
      const file = forGitHub(report.path).replace(/[:,]/g, encodeURIComponent);
      const place = `file=${file},line=${line},endLine=${endLine},col=${column},endColumn=${endColumn}`;
      const level = report.severity === "error" ? "error" : "warning";
      return `::${level} ${place},title=${report.rule || "oxlint"}::${forGitHub(`${where(report)}: ${report.message}`)}`;
    });
    return lines(rows) + summary(page);
  },

  json({ reports, totals }) {
    const diagnostics = reports.map(({ message, rule, severity, url, help, path, labels, columns }) => {
      const bytesTo = (offset: number): number => Buffer.byteLength(columns.source.slice(0, offset));
      const spans = labels.map(({ start, end, text }) => ({
        label: text,
        span: { offset: bytesTo(start), length: bytesTo(end) - bytesTo(start), ...columns.placeOf(start) },
      }));
      return { message, code: rule || undefined, severity, url, help, filename: path, labels: spans };
    });
    return `${JSON.stringify({ diagnostics, ...totals })}\n`;
  },

  checkstyle({ reports }) {
    const files = byPath(reports).map(
      ([path, own]) => `<file name="${xml(path)}">${own.map(checkstyleEntry).join("")}</file>`,
    );
    return `<?xml version="1.0" encoding="utf-8"?><checkstyle version="4.3">${files.join(" ")}</checkstyle>\n`;
  },

  junit({ reports }) {
    const suites = byPath(reports).map(([path, own]) => {
      const cases = own.flatMap((report) => {
        const [tag, message] = [report.severity === "error" ? "error" : "failure", xml(report.message)];
        const { line, column } = placeOf(report);
        return [
          `        <testcase name="${xml(report.rule)}">`,
          `            <${tag} message="${message}">line ${line}, column ${column}, ${message}</${tag}>`,
          "        </testcase>",
        ];
      });
      const errors = count(own, "error");
      const counts = `tests="${own.length}" disabled="0" errors="${errors}" failures="${own.length - errors}"`;
      return [`    <testsuite name="${xml(path)}" ${counts}>`, ...cases, "    </testsuite>"].join("\n");
    });
    const errors = count(reports, "error");
    return lines([
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<testsuites name="Oxlint" tests="${reports.length}" failures="${reports.length - errors}" errors="${errors}">`,
      suites.join("\n"),
      "</testsuites>",
    ]);
  },

  stylish({ reports }) {
    if (reports.length === 0) return "";
    const paint = (code: number, text: string): string => (process.env.NO_COLOR ? text : `\x1b[${code}m${text}\x1b[0m`);
    const files = byPath(reports).flatMap(([path, own]) => {
      const sorted = own.toSorted((a, b) => placeOf(a).line - placeOf(b).line);
      const places = sorted.map((report) => `${placeOf(report).line}:${placeOf(report).column}`);
      const width = places.reduce((most, { length }) => Math.max(most, length), 0);
      const rows = sorted.map(({ severity, message, rule }, index) => {
        const level = severity === "error" ? paint(31, "error") : paint(33, "warning");
        return `  ${paint(2, places[index]!.padEnd(width))}  ${level}  ${message}  ${paint(2, rule)}`;
      });
      return ["", paint(4, resolve(path)), ...rows];
    });
    const errors = count(reports, "error");
    const counts = `${plural(errors, "error")}, ${plural(reports.length - errors, "warning")}`;
    return lines([...files, "", paint(errors > 0 ? 31 : 33, `✖ ${plural(reports.length, "problem")} (${counts})`)]);
  },

  gitlab: async ({ native, reports, outcome }) => patchGitLab(withoutMarkers(await native()), reports, outcome, true),
  sarif: async ({ native, reports, outcome }) => patchSarif(withoutMarkers(await native()), reports, outcome, String),
};

function summary({ errors, warnings, isOverLimit, totals }: Page): string {
  const { number_of_files: files, number_of_rules: rules, threads_count: threads, start_time: seconds } = totals;
  const time = seconds < 1 ? `${Math.round(seconds * 1000)}ms` : `${seconds.toFixed(1)}s`;
  return lines([
    ...(errors + warnings > 0 ? [""] : []),
    `Found ${plural(warnings, "warning")} and ${plural(errors, "error")}.`,
    ...(isOverLimit ? [`Exceeded maximum number of warnings. Found ${warnings}.`] : []),
    `Finished in ${time} on ${plural(files, "file")}${rules == null ? "" : ` with ${rules} rules`} using ${threads} threads.`,
  ]);
}

function draw(report: Report, hasUnicode: boolean): string {
  const { rule, severity, message, help, labels } = report;
  const [error, warning, top, bar, dots, mark, bottom] = (
    hasUnicode ? "× ⚠ ╭─ │ · ─ ╰────" : "x ! ,- | : ^ `----"
  ).split(" ");
  const frame = frameLines(report, labels, 1);
  const margin = " ".repeat(String(frame.at(-1)?.number ?? 0).length + 1);
  const rows = frame.flatMap(({ number, text, marks }) => [
    `${String(number).padStart(margin.length)} ${bar} ${text}`,
    ...marks.map((it) => `${margin} ${dots} ${it.indent}${mark!.repeat(it.width)}${it.text ? ` ${it.text}` : ""}`),
  ]);
  return lines([
    "",
    `  ${severity === "error" ? error : warning} ${rule && `${rule}: `}${message}`,
    `${margin} ${top}[${where(report)}]`,
    ...rows,
    `${margin} ${bottom}`,
    ...(help ? [`  help: ${help}`] : []),
  ]);
}
