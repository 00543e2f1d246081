// Runs Biome and reads its reports. It takes three of its reporters to learn a report's place, fix and drawing.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { writeWhole } from "../../../host/write.js";
import { holdsScripts } from "../../../text/file-kinds.js";
import { withoutMarkers } from "../../../twin/index.js";
import { has, takeValues, valueOf, without } from "../flags.js";
import { Refusal, type Verdict } from "../linter.js";
import { count, groupBy, type Columns, type Place, type Report, type Severity } from "../report.js";
import type { Stage } from "../stage.js";
import { failure, FORMATS, type Page, type Summary } from "./formats.js";

export const FIX_FLAGS = ["--write", "--fix"];

/** The reporters whose own output goes into ours. */
const PATCHED = ["github", "gitlab", "sarif", "rdjson", "json"];
const LEVELS = ["info", "warn", "error"];
const SEVERITIES: Severity[] = ["info", "warning", "error"];

interface Span {
  start: Place;
  end: Place;
}

interface Diagnostic {
  severity: string;
  message: string;
  category?: string;
  location?: Partial<Span> & { path?: string };
}

interface Suggesting {
  code?: { value: string; url?: string };
  location?: { path: string; range?: Span };
  suggestions?: { range: Span; text: string }[];
}

export function withoutReporters(args: string[]): string[] {
  return takeValues(args, "--reporter", "--reporter-file", "--max-diagnostics").rest;
}

/** Each `--reporter`, with the `--reporter-file` after it. */
function reportersOf(args: string[]): { name: string; file?: string }[] {
  const reporters: { name: string; file?: string }[] = [];
  for (const [flag, value] of takeValues(args, "--reporter", "--reporter-file").values) {
    const last = reporters.at(-1);
    if (flag === "--reporter") reporters.push({ name: value });
    else if (last && !last.file) last.file = value;
    else reporters.push({ name: "default", file: value });
  }
  if (reporters.some(({ file }) => !file)) return reporters;
  const isOnGitHub = has(args, "ci") && process.env.GITHUB_ACTIONS === "true";
  return [...reporters, { name: "default" }, ...(isOnGitHub ? [{ name: "github" }] : [])];
}

export async function lint(stage: Stage, args: string[]): Promise<Verdict> {
  const reporters = reportersOf(args);
  const checking = without(args, ...FIX_FLAGS, "--unsafe", "--use-server");
  const limit = valueOf(args, "--max-diagnostics");
  const isKnown = reporters.every(({ name }) => Object.hasOwn(FORMATS, name)) && /^(?:\d+|none)$/.test(limit ?? "0");
  // `ci` takes no `--write`.
  if (!isKnown || (has(args, "ci") && has(args, ...FIX_FLAGS))) {
    const output = await stage.run(args);
    const stderr = `above-below exec can print only these of Biome's reporters: ${Object.keys(FORMATS).join(", ")}.\n`;
    throw new Refusal(
      output.status === 0 || isKnown
        ? output
        : { ...output, stdout: "", stderr: /^flags\/|^Error:/m.test(output.stderr) ? output.stderr : stderr },
    );
  }

  const fileFor = (name: string): string => join(stage.mirror.folder, `biome-${name}`);
  const needed = PATCHED.filter((name) => name.endsWith("json") || reporters.some((it) => it.name === name));
  for (const name of needed) rmSync(fileFor(name), { force: true });
  const hasColours = process.stderr.isTTY && !process.env.NO_COLOR && valueOf(args, "--colors") === undefined;
  const flags = [
    ...needed.flatMap((name) => [`--reporter=${name}`, `--reporter-file=${fileFor(name)}`]),
    ...["--reporter=default", "--max-diagnostics=none", ...(hasColours ? ["--colors=force"] : [])],
  ];
  const bare = withoutReporters(checking);
  const at = bare.findIndex((arg) => has([arg], "lint", "check", "ci"));
  const output = await stage.run(bare.toSpliced(at + 1, 0, ...flags), { GITHUB_ACTIONS: undefined });
  if (!existsSync(fileFor("json"))) throw new Refusal(output);
  const printed = new Map(needed.map((name) => [name, stage.mirror.outside(readFileSync(fileFor(name), "utf8"))]));
  const { summary, diagnostics } = JSON.parse(printed.get("json")!) as { summary: Summary; diagnostics: Diagnostic[] };
  if (summary.changed + summary.unchanged === 0) {
    // As with `--changed` when nothing has. The reporters' files are still expected.
    const refusal = new Refusal(await stage.run(checking));
    for (const { file } of reporters) {
      if (file && existsSync(stage.mirror.inside(file)))
        writeWhole(file, stage.mirror.outside(stage.mirror.read(file)));
    }
    throw refusal;
  }

  const [read, drawings] = [stage.reader("character"), drawingsIn(output.stderr)];
  const keyOf = (path = "", start?: Place, rule = ""): string =>
    `${path}${start?.line ? `:${start.line}:${start.column}` : ""} ${rule}`;
  const suggesting = groupBy(
    (JSON.parse(printed.get("rdjson")!).diagnostics ?? []) as Suggesting[],
    ({ location, code }) => keyOf(location?.path, location?.range?.start, code?.value),
  );
  const reports = diagnostics.map((diagnostic) => {
    const { path = "", start } = diagnostic.location ?? {};
    const key = keyOf(path, start, diagnostic.category);
    return reportOf(diagnostic, read(path), drawings.get(key)?.shift(), suggesting.get(key)?.shift());
  });

  return {
    reports,
    async print(all, outcome) {
      const least = LEVELS.indexOf(valueOf(args, "--diagnostic-level") ?? "info");
      const rank = ({ severity }: Report): number => SEVERITIES.indexOf(severity);
      const final = all.filter((report) => rank(report) >= least).sort((a, b) => rank(a) - rank(b));
      const total = (severity: Severity, counted = 0) => counted - count(reports, severity) + count(final, severity);
      const [errors, warnings] = [total("error", summary.errors), total("warning", summary.warnings)];
      const { fixedFiles: changed } = outcome;
      const counts = {
        changed,
        unchanged: summary.unchanged - changed,
        errors,
        warnings,
        infos: total("info", summary.infos),
      };
      const isFixing = has(args, ...FIX_FLAGS);
      // What Biome says of its configuration, as of an old `$schema`, is in no reporter's list.
      process.stderr.write(
        [...drawings].flatMap(([head, left]) => (head.endsWith(" deserialize") ? left : [])).join(""),
      );
      for (const { name, file } of reporters) {
        const most = limit === "none" ? Infinity : Number(limit ?? (name === "default" ? 20 : Infinity));
        const native = (format: string): string => withoutMarkers(printed.get(format)!);
        const page: Page = { reports: final, most, summary: { ...summary, ...counts }, outcome, native };
        const { main = "", reports: drawn = "", totals = "" } = FORMATS[name]!(page);
        if (file) writeWhole(file, stripVTControlCharacters(main + drawn + totals));
        else {
          process.stdout.write(main);
          process.stderr.write(drawn);
          // Versions differ in this.
          process[output.stdout.includes("Checked") ? "stdout" : "stderr"].write(totals);
        }
      }
      const failed = errors > 0 ? "errors" : warnings > 0 && has(args, "--error-on-warnings") ? "warnings" : undefined;
      if (failed) process.stderr.write(failure(bare[at]!, failed, isFixing));
      return failed ? 1 : 0;
    },
  };
}

/** By the words that each starts with: `src/a.js:1:7 lint/style/useConst`. */
function drawingsIn(printed: string): Map<string, string[]> {
  const drawings = new Map<string, string[]>();
  let last: string[] | undefined;
  for (const line of printed.split(/(?<=\n)/)) {
    const plain = stripVTControlCharacters(line);
    const head = /^(\S.*?)(?: {2}[A-Z]+ )* ━+\s*$/.exec(plain)?.[1];
    if (head) (last = drawings.get(head) ?? drawings.set(head, []).get(head)!).push(line);
    else if (/^\S/.test(plain)) last = undefined;
    else if (last) last[last.length - 1] += line;
  }
  return drawings;
}

function reportOf(diagnostic: Diagnostic, columns: Columns, drawing?: string, suggesting?: Suggesting): Report {
  const { severity, message, category: rule = "", location: { path = "", start, end } = {} } = diagnostic;
  const rangeOf = (span: Span) => ({ start: columns.offsetOf(span.start), end: columns.offsetOf(span.end) });
  const plain = stripVTControlCharacters(drawing ?? "");
  const [suggestion, another] = suggesting?.suggestions ?? [];
  // In a component or page, Biome counts a fix's range from the script's start, and gives it as a place in the file.
  const isSafe = rule.startsWith("lint/") && !another && !holdsScripts(path) && /^ {2}\S Safe fix: /m.test(plain);
  // Of the notes, only those with no code under them hold for another text.
  const notes = [...plain.matchAll(/^ {2}[iℹ] (?!(?:Safe|Unsafe) fix)(.*)\n *\n(?! {2}[ >] )/gm)].slice(
    severity === "info" ? 1 : 0,
  );
  return {
    path,
    rule,
    severity: severity === "warning" ? severity : severity === "error" || severity === "fatal" ? "error" : "info",
    message,
    help: notes.map(([, note]) => note).join("\n") || undefined,
    url: suggesting?.code?.url,
    labels: start?.line && end ? [rangeOf({ start, end })] : [],
    columns,
    fix: suggestion && isSafe ? { ...rangeOf(suggestion.range), text: suggestion.text } : undefined,
    drawing,
  };
}
