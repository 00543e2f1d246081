// Biome's reporters, for a list of reports that it did not make in one run.
import { isAbsolute as isAbsolutePath, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { withoutMarkers } from "../../../twin/index.js";
import { checkstyleEntry, forGitHub, frameLines, lines, patchGitLab, patchSarif, plural, xml } from "../formats.js";
import type { Outcome } from "../linter.js";
import { count, groupBy, placeOf, type Report } from "../report.js";

export interface Summary {
  changed: number;
  unchanged: number;
  errors: number;
  warnings: number;
  infos?: number;
  /** In nanoseconds. */
  duration?: number;
}

export interface Page {
  /** The most severe come last. */
  reports: Report[];
  /** How many a person is shown. */
  most: number;
  summary: Summary;
  outcome: Outcome;
  /** What one of the tool's reporters printed for the twins. */
  native(reporter: string): string;
}

/** `main` goes to standard output, and `reports` to standard error. */
type Printed = Partial<Record<"main" | "reports" | "totals", string>>;

const SIGNS = { error: "×", warning: "!", info: "i" };
const WIDTH = 100;

const heading = (words: string): string => `${words} ${"━".repeat(Math.max(10, WIDTH - words.length - 1))}`;
const byPath = (reports: Report[]) => [...groupBy(reports, ({ path }) => path)].sort(([a], [b]) => (a < b ? -1 : 1));
const shownOf = ({ reports, most }: Page): Report[] => reports.slice(Math.max(0, reports.length - most));

function where(report: Report): string {
  const { line, column } = placeOf(report);
  return line ? `${report.path}:${line}:${column}` : report.path;
}

function spanOf(report: Report) {
  const { line, column, endLine, endColumn } = placeOf(report);
  return { start: { line, column }, end: { line: endLine, column: endColumn } };
}

export const FORMATS: Record<string, (page: Page) => Printed> = {
  default: (page) => ({
    reports: shownOf(page)
      .map((it) => draw(it, page.outcome))
      .join(""),
    totals: totals(page),
  }),

  concise: (page) => ({
    reports: lines(shownOf(page).map((it) => `${SIGNS[it.severity]} ${where(it)}: ${it.rule}: ${it.message}`)),
    totals: totals(page),
  }),

  summary(page) {
    const tally = (own: Report[]): string =>
      (["error", "warning", "info"] as const)
        .flatMap((it) => (count(own, it) ? plural(count(own, it), it) : []))
        .join(", ");
    const list = (title: string, words: string, rule: string): string[] => {
      const paths = byPath(page.reports.filter((it) => it.rule === rule)).map(([path]) => `  - ${path}`);
      return paths.length > 0
        ? [heading(`reporter/${title}`), "", `  i The following files ${words}:`, "  ", ...paths, "  "]
        : [];
    };
    const broken = page.reports.filter(({ rule }) => rule !== "parse" && rule !== "format");
    const rules = [...groupBy(broken, ({ rule }) => rule)].sort(
      ([a, x], [b, y]) => y.length - x.length || (a < b ? -1 : 1),
    );
    const width = rules.reduce((most, [rule]) => Math.max(most, rule.length), 0) + 15;
    const violations = [
      ...[heading("reporter/violations"), "", "  i Some lint rules or assist actions reported some violations.", "  "],
      ...["  i The following files have violations:", "  "],
      ...byPath(broken).map(([path, own]) => `  - ${path} (${tally(own)})`),
      ...[
        "  ",
        "  i The following lint rules have violations:",
        "  ",
        `  ${"Rule Name".padEnd(width)}Diagnostics`,
        "  ",
      ],
      ...rules.map(([rule, own]) => `  ${rule.padEnd(width)}${own.length} (${tally(own)})`),
      "",
    ];
    const files = [
      ...list("parse", "have parsing errors", "parse"),
      ...list("format", "need to be formatted", "format"),
    ];
    return { main: lines([...files, ...(broken.length > 0 ? violations : [])]) + totals({ ...page, most: Infinity }) };
  },

  github({ reports, native }) {
    // Versions differ in this.
    const isAbsolute = isAbsolutePath(/,file=([^,]*)/.exec(native("github"))?.[1] ?? "");
    const rows = reports.map((report) => {
      const { line, endLine, column, endColumn } = placeOf(report);
      const place = `line=${line || 1},endLine=${endLine || 1},col=${column || 2},endColumn=${endColumn || 2}`;
      const level = report.severity === "info" ? "notice" : report.severity;
      const file = forGitHub(isAbsolute ? resolve(report.path) : report.path).replace(/[:,]/g, encodeURIComponent);
      return `::${level} title=${report.rule},file=${file},${place}::${forGitHub(report.message)}`;
    });
    return { main: lines(rows) };
  },

  checkstyle({ reports }) {
    const files = byPath(reports).flatMap(([path, own]) => [
      `  <file name="${xml(path)}">`,
      ...own.map((report) => `    ${checkstyleEntry(report)}`),
      "  </file>",
    ]);
    return {
      main: lines([
        '<?xml version="1.0" encoding="utf-8"?>',
        '<checkstyle version="4.3">',
        ...files,
        "</checkstyle>",
        "",
      ]),
    };
  },

  junit({ reports, summary: { errors, duration = 0 } }) {
    const suites = byPath(reports).flatMap(([path, own]) => [
      `    <testsuite name="${xml(path)}" tests="${own.length}" skipped="0" errors="0" failures="${own.length}" package="org.biome">`,
      ...own.flatMap((report) => {
        const [line, column, message] = [placeOf(report).line || 1, placeOf(report).column || 1, xml(report.message)];
        return [
          `        <testcase name="org.biome.${report.rule.replaceAll("/", ".")}" line="${line}" column="${column}">`,
          `            <failure message="${message}">line ${line}, col ${column}, ${message}</failure>`,
          "        </testcase>",
        ];
      }),
      "    </testsuite>",
    ]);
    const counts = `tests="${reports.length}" skipped="0" failures="${reports.length}" errors="${errors}"`;
    const head = `<testsuites name="Biome" ${counts} time="${(duration / 1e9).toFixed(3)}">`;
    return { main: lines(['<?xml version="1.0" encoding="UTF-8"?>', head, ...suites, "</testsuites>", ""]) };
  },

  json: (page) => ({ main: `${JSON.stringify(json(page))}\n` }),
  "json-pretty": (page) => ({ main: `${JSON.stringify(json(page), null, "\t")}\n` }),
  gitlab: ({ native, reports, outcome }) => ({ main: `${patchGitLab(native("gitlab"), reports, outcome, false)}\n` }),
  sarif: ({ native, reports, outcome }) => ({
    main: `${patchSarif(native("sarif"), reports, outcome, (it) => resolve(it))}\n`,
  }),

  rdjson({ native, reports, outcome: { hasMacros } }) {
    const { diagnostics = [], ...rest } = JSON.parse(native("rdjson")) as {
      diagnostics?: { location?: { path: string } }[];
    };
    // One about a whole file has no location, so it is not known which file's it is.
    const kept = diagnostics.filter(({ location }) => location && !hasMacros(location.path));
    const ours = reports
      .filter(({ path, labels }) => hasMacros(path) || labels.length === 0)
      .map((report) => {
        const { rule, url, path, message, severity, labels, fix } = report;
        const location = labels.length > 0 ? { path, range: spanOf(report) } : undefined;
        const suggestions = fix && [{ range: spanOf({ ...report, labels: [fix] }), text: fix.text }];
        return { code: { url, value: rule }, location, message, severity: severity.toUpperCase(), suggestions };
      });
    return { main: `${JSON.stringify({ ...rest, diagnostics: [...kept, ...ours] }, null, 2)}\n` };
  },
};

function json({ native, reports, summary, outcome: { hasMacros } }: Page): object {
  const printed = JSON.parse(native("json")) as { diagnostics: { location?: { path?: string } }[] };
  const kept = printed.diagnostics.filter(({ location }) => !hasMacros(location?.path ?? ""));
  const ours = reports
    .filter(({ path }) => hasMacros(path))
    .map((it) => ({
      severity: it.severity,
      message: it.message,
      category: it.rule,
      location: { path: it.path, ...spanOf(it) },
      advices: [],
    }));
  return { ...printed, summary, diagnostics: [...kept, ...ours] };
}

function totals({ reports, most, summary }: Page): string {
  const { changed, unchanged, errors, warnings, infos = 0, duration = 0 } = summary;
  const hidden = [
    "The number of diagnostics exceeds the limit allowed. Use --max-diagnostics to increase it.",
    `Diagnostics not shown: ${reports.length - most}.`,
  ];
  const fixes = changed > 0 ? `Fixed ${plural(changed, "file")}.` : "No fixes applied.";
  const found = Object.entries({ error: errors, warning: warnings, info: infos }).filter(([, number]) => number > 0);
  return lines([
    ...(reports.length > most ? hidden : []),
    `Checked ${plural(changed + unchanged, "file")} in ${Math.round(duration / 1e6)}ms. ${fixes}`,
    ...found.map(([noun, number]) => `Found ${plural(number, noun)}.`),
  ]);
}

export function failure(command: string, kind: "errors" | "warnings", isFixing: boolean): string {
  const words = `Some ${kind} were emitted while ${isFixing ? "applying fixes" : "running checks"}.`;
  return lines([heading(command), "", `  × ${words}`, "  ", ""]);
}

function draw(report: Report, { hasMacros }: Outcome): string {
  const { drawing, path, rule, severity, message, help, labels, fix } = report;
  if (drawing && (fix || !hasMacros(path) || !rule.startsWith("lint/"))) return withoutMarkers(drawing);
  // A fix that is withheld is not offered either.
  if (drawing) {
    const rows = drawing.split("\n");
    const offer = rows.findIndex((row) => /^ {2}\S (?:Safe|Unsafe) fix: /.test(stripVTControlCharacters(row)));
    return offer < 0 ? drawing : lines([heading(`${where(report)} ${rule}`), ...rows.slice(1, offer), ""]);
  }
  const frame = frameLines(report, labels, 2);
  const width = String(frame.at(-1)?.number).length;
  const rows = frame.flatMap(({ number, text, marks }) => [
    `  ${marks.length > 0 ? ">" : " "} ${String(number).padStart(width)} │ ${text}`,
    ...marks.map((mark) => `    ${" ".repeat(width)} │ ${mark.indent}${"^".repeat(mark.width)}`),
  ]);
  const notes = help?.split("\n").flatMap((note) => [`  i ${note}`, "  "]) ?? [];
  return lines([
    heading(`${where(report)} ${rule}`),
    "",
    `  ${SIGNS[severity]} ${message}`,
    "  ",
    ...rows,
    "  ",
    ...notes,
    "",
  ]);
}
