// Runs oxlint and reads its reports.
import { has, takeValues, valueOf, without } from "../flags.js";
import { Refusal, type Verdict } from "../linter.js";
import { count, type Columns, type Report } from "../report.js";
import type { Stage } from "../stage.js";
import { FORMATS, type Totals } from "./formats.js";

export const FIX_FLAGS = ["--fix", "--fix-suggestions", "--fix-dangerously"];

interface Diagnostic {
  message: string;
  code?: string;
  severity: string;
  url?: string;
  help?: string;
  filename?: string;
  labels?: { label?: string; span: { offset: number; length: number } }[];
}

/** The arguments without those that fix, or that choose what is printed. */
export function bareArguments(args: string[]): string[] {
  return without(takeValues(args, "-f", "--format").rest, ...FIX_FLAGS, "--quiet", "--silent");
}

/** `unicorn(no-null)` is `unicorn/no-null` in a comment, and `eslint(no-var)` is `no-var`. */
export function commentName(rule: string): string {
  return rule.replace(/^eslint\(|\)$/g, "").replace("(", "/");
}

/** A plugin may print `before` it. */
export function jsonIn(stdout: string): (Totals & { diagnostics: Diagnostic[]; before: string }) | undefined {
  const [start, end] = [stdout.search(/^\{ ?"diagnostics"/m), stdout.lastIndexOf("}") + 1];
  return start < 0 ? undefined : { ...JSON.parse(stdout.slice(start, end)), before: stdout.slice(0, start) };
}

export async function lint(stage: Stage, args: string[]): Promise<Verdict> {
  const asked = valueOf(args, "-f", "--format");
  if (asked !== undefined && !Object.hasOwn(FORMATS, asked)) {
    // An unknown word is the tool's to refuse.
    const output = await stage.run(["-f", asked, "--silent", ...bareArguments(args)]);
    const stderr = `above-below exec cannot print oxlint's format "${asked}". Use ${Object.keys(FORMATS).join(", ")}.\n`;
    throw new Refusal(output.stderr ? output : { status: 1, stdout: "", stderr });
  }
  const bare = bareArguments(args);
  const output = await stage.run(["-f", "json", ...bare]);
  const asIs = async () => new Refusal(await stage.run(without(args, ...FIX_FLAGS)));
  const json = jsonIn(output.stdout);
  if (!json?.number_of_files) throw await asIs();
  const { diagnostics, before, ...totals } = json;
  const read = stage.reader("byte");
  const reports = diagnostics.map((diagnostic) => reportOf(diagnostic, read(diagnostic.filename ?? "")));

  return {
    reports,
    async print(final, outcome) {
      const [errors, warnings] = [count(final, "error"), count(final, "warning")];
      const limits =
        warnings > 0 ? await limitsOf(stage, bare, output.status === 0 && warnings <= count(reports, "warning")) : {};
      const isOverLimit = warnings > (limits.maxWarnings ?? Infinity);
      const shown = has(args, "--silent") ? [] : final.filter((it) => it.severity === "error" || !has(args, "--quiet"));
      const hasColours = process.stdout.isTTY && !process.env.NO_COLOR;
      const native = async (): Promise<string> =>
        (await stage.run(without(args, ...FIX_FLAGS), hasColours ? { FORCE_COLOR: "1" } : {})).stdout;
      // If a remark on the whole run was dropped, the tool's own output must not bring it back.
      const hasDropped = reports.filter(isGeneral).length > final.filter(isGeneral).length;
      const hasMacros = (path: string): boolean => (path ? outcome.hasMacros(path) : hasDropped);
      const page = {
        reports: shown,
        errors,
        warnings,
        isOverLimit,
        totals,
        outcome: { ...outcome, hasMacros },
        native,
      };
      process.stdout.write(before + (await FORMATS[asked ?? "default"]!(page)));
      process.stderr.write(output.stderr);
      // A failure that no report explains, as of the type checker, stays one.
      const hasFailed = output.status !== 0 && reports.length === 0;
      return errors > 0 || isOverLimit || limits.denyWarnings || hasFailed ? output.status || 1 : 0;
    },
  };
}

const isGeneral = ({ path }: Report): boolean => path === "";

interface Limits {
  denyWarnings?: boolean;
  maxWarnings?: number;
}

/** The configuration can set these too. `isWithin` is known if as many warnings have passed. */
async function limitsOf(stage: Stage, args: string[], isWithin: boolean): Promise<Limits> {
  if (isWithin) return {};
  const { stdout } = await stage.run(["--print-config", ...args]);
  const { options = {} } = JSON.parse(stdout.slice(stdout.search(/^\{/m))) as { options?: Limits };
  const most = valueOf(args, "--max-warnings");
  return {
    denyWarnings: has(args, "--deny-warnings") || options.denyWarnings,
    maxWarnings: most === undefined ? options.maxWarnings : Number(most),
  };
}

function reportOf(
  { filename = "", code = "", severity, message, help, url, labels = [] }: Diagnostic,
  columns: Columns,
): Report {
  const { source } = columns;
  const bytes = Buffer.byteLength(source) === source.length ? undefined : Buffer.from(source);
  const offsetOf = (byte: number): number => bytes?.toString("utf8", 0, byte).length ?? byte;
  return {
    path: filename,
    rule: code,
    severity: severity === "error" || severity === "warning" ? severity : "info",
    message,
    help,
    url,
    labels: labels.map(({ label, span: { offset, length } }) => ({
      start: offsetOf(offset),
      end: offsetOf(offset + length),
      text: label,
    })),
    columns,
  };
}
