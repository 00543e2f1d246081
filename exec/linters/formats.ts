// What the two tools' output formats have in common.
import { digest } from "../../host/cache.js";
import { counted } from "../../text/words.js";
import type { Outcome } from "./linter.js";
import { placeOf, type Label, type Report, type Severity } from "./report.js";

/** The tools write "2000 files". */
export const plural = (number: number, noun: string): string => counted(number, noun, "");

export function lines(texts: string[]): string {
  return texts.map((text) => `${text}\n`).join("");
}

const ENTITIES: Record<string, string> = { "<": "lt", ">": "gt", "&": "amp", '"': "quot", "'": "apos" };

export function xml(text: string): string {
  return text.replace(/[<>&"']/g, (character) => `&${ENTITIES[character]};`);
}

/** For the message of a command to GitHub Actions. */
export function forGitHub(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

export function checkstyleEntry(report: Report): string {
  const { line, column } = placeOf(report);
  const said = `severity="${report.severity}" message="${xml(report.message)}" source="${xml(report.rule)}"`;
  return `<error line="${line}" column="${column}" ${said} />`;
}

export interface FrameLine {
  number: number;
  text: string;
  /** The labels that start in this line, each with the blanks before it and its width. */
  marks: { indent: string; width: number; text?: string }[];
}

/** The lines that the labels start in, with `context` more on each side. */
export function frameLines({ columns }: Report, labels: Label[], context: number): FrameLine[] {
  const numbers = labels.flatMap(({ start }) =>
    Array.from({ length: 2 * context + 1 }, (_, index) => columns.lineOf(start) - context + index),
  );
  const shown = [...new Set(numbers)].filter((line) => line >= 0 && columns.position(line, 0) < columns.source.length);
  const widened = (text: string): string => text.replaceAll("\t", "  ");
  return shown
    .sort((a, b) => a - b)
    .map((line) => ({
      number: line + 1,
      text: widened(columns.text(line).trimEnd()),
      marks: labels
        .filter(({ start }) => columns.lineOf(start) === line)
        .map(({ start, end, text }) => ({
          indent: " ".repeat(widened(columns.source.slice(columns.lineStart(start), start)).length),
          width: Math.max(1, widened(columns.source.slice(start, Math.min(end, columns.lineEnd(start)))).length),
          text,
        })),
    }));
}

const GITLAB_SEVERITIES: Record<Severity, string> = { error: "critical", warning: "major", info: "info" };

/** The entries about other files stay the tool's own, so GitLab knows their fingerprints again. */
export function patchGitLab(printed: string, reports: Report[], { hasMacros }: Outcome, hasEnds: boolean): string {
  const kept = (JSON.parse(printed) as { location: { path: string } }[]).filter((it) => !hasMacros(it.location.path));
  const seen = new Map<string, number>();
  const ours = reports
    .filter(({ path }) => hasMacros(path))
    .map((report) => {
      const { path, rule, message, severity } = report;
      const { line, endLine } = placeOf(report);
      // With no line in it, a fingerprint outlasts edits above the report.
      const key = digest(path, rule, message);
      const fingerprint = digest(key, seen.set(key, (seen.get(key) ?? 0) + 1).get(key));
      const location = { path, lines: { begin: line || 1, end: hasEnds ? endLine || 1 : undefined } };
      return { description: message, check_name: rule, fingerprint, severity: GITLAB_SEVERITIES[severity], location };
    });
  return JSON.stringify([...kept, ...ours], null, 2);
}

interface Artifact {
  uri: string;
  index?: number;
}

interface SarifRun {
  tool: { driver: { rules: { id: string; helpUri?: string }[] } };
  artifacts?: { location: Artifact }[];
  results: { locations?: { physicalLocation: { artifactLocation: Artifact } }[] }[];
}

export function patchSarif(
  printed: string,
  reports: Report[],
  { hasMacros }: Outcome,
  uriOf: (path: string) => string,
): string {
  const log = JSON.parse(printed) as { runs: [SarifRun] };
  const [run] = log.runs;
  const rules = (run.tool.driver.rules ??= []);
  const isOurs = (uri = ""): boolean => hasMacros(uri) || hasMacros(decodeURI(uri.replace(/^file:\/\//, "")));
  const kept = run.results.filter((it) => !isOurs(it.locations?.[0]?.physicalLocation.artifactLocation.uri));
  const ours = reports
    .filter(({ path }) => hasMacros(path))
    .map((report) => {
      const { line: startLine, column: startColumn, endLine, endColumn } = placeOf(report);
      const ruleId = report.rule || "syntax";
      if (!rules.some(({ id }) => id === ruleId)) rules.push({ id: ruleId, helpUri: report.url });
      const region = startLine ? { startLine, startColumn, endLine, endColumn } : undefined;
      return {
        ruleId,
        level: report.severity === "info" ? "note" : report.severity,
        message: { text: report.message },
        locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(report.path) }, region } }],
      };
    });
  run.results = [...kept, ...ours];
  return JSON.stringify(log, null, 2);
}
