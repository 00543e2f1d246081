// `oxlint-suppressions.json` allows each file a number of errors for each rule. The tool would count those of the source
// or of a twin, and neither are the ones that are shown. So it gets the entries of plain files, and the others hold here.
import { existsSync, readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { writeWhole } from "../../../host/write.js";
import { has, without } from "../flags.js";
import { lint, type Result, type Run } from "../lint.js";
import { groupBy, type Report } from "../report.js";
import { fileAt } from "../stage.js";
import { bareArguments, commentName, FIX_FLAGS } from "./lint.js";

const FILE = "oxlint-suppressions.json";
const [SUPPRESS, PRUNE] = ["--suppress-all", "--prune-suppressions"];

/** `{ "src/a.js": { "no-var": { count: 1 } } }` */
type Entries = Record<string, Record<string, { count: number }>>;

export async function withSuppressions<Done extends Result>(
  given: Run,
  proceed: (run: Run) => Promise<Done>,
): Promise<Done> {
  const { args, macroFiles } = given;
  const [path, flags] = [resolve(FILE), [SUPPRESS, PRUNE].filter((flag) => has(args, flag))];
  const before = entriesIn(path);
  // A file that cannot be read is the tool's to refuse.
  if (!before && (existsSync(path) || !has(args, SUPPRESS))) return proceed(given);

  const stage = given.stage();
  const { mirror } = stage;
  const select = (entries: Entries = {}, withMacros: boolean): Entries =>
    Object.fromEntries(Object.entries(entries).filter(([name]) => macroFiles.has(fileAt(name)) === withMacros));
  const ofPlainFiles = (): Entries => select(entriesIn(mirror.inside(path)), false);
  mirror.write(path, JSON.stringify(ofPlainFiles()));
  // It is written below, and not as one of the fixed files.
  mirror.files.delete(path);

  const run = { ...given, args: without(args, ...flags) };
  let done = await proceed(run);
  if (flags.length > 0) {
    await stage.run([...flags, ...bareArguments(run.args)]);
    mirror.write(path, JSON.stringify(ofPlainFiles()));
    done = { ...done, ...(await lint(run)) };
  }

  const isUpdating = flags.length > 0 || has(args, ...FIX_FLAGS);
  const { stdout } = await stage.run(["--debug=files", ...bareArguments(run.args)]);
  const linted = new Set(stdout.split(/\r?\n/).map(fileAt));
  const [ours, hidden, stale] = [select(before, true), new Set<Report>(), [] as Report[]];
  for (const [file, reports] of done.byFile) {
    if (!linted.has(file.path)) continue;
    const name = relative(".", file.path).replaceAll("\\", "/");
    const found = groupBy(reports.filter(isCounted), ({ rule }) => commentName(rule));
    const allowed = (ours[name] ??= {});
    for (const rule of new Set([...Object.keys(allowed), ...found.keys()])) {
      const [own = [], most = 0] = [found.get(rule), allowed[rule]?.count];
      const count = has(args, SUPPRESS) ? own.length : isUpdating ? Math.min(most, own.length) : most;
      if (count > 0) allowed[rule] = { count };
      else delete allowed[rule];
      if (own.length <= count) for (const report of own) hidden.add(report);
      if (own.length < count) stale.push(staleReport(name, rule, run));
    }
    if (Object.keys(allowed).length === 0) delete ours[name];
  }

  const after = textOf({ ...ofPlainFiles(), ...ours });
  if (isUpdating && after !== (before && textOf(before))) writeWhole(path, after);
  const left = done.reports.filter((report) => !hidden.has(report));
  // The tool says this of the twins' errors too.
  const isUntrue = ({ path, message }: Report): boolean =>
    !path && !left.some(isCounted) && /new violations/.test(message);
  return { ...done, reports: [...left.filter((report) => !isUntrue(report)), ...stale] };
}

function isCounted({ rule, severity }: Report): boolean {
  return rule !== "" && severity === "error";
}

function staleReport(path: string, rule: string, { stage }: Run): Report {
  const message = `There are suppressions of ${rule} that do not occur anymore.`;
  const help = `Run \`above-below exec oxlint ${PRUNE}\` to remove unused suppressions.`;
  return { path, rule: "", severity: "error", message, help, labels: [], columns: stage().reader("byte")(path) };
}

function entriesIn(path: string): Entries | undefined {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}

/** As the tool writes it, with sorted keys. */
function textOf(entries: Entries): string {
  const sorted = (object: object) => Object.fromEntries(Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1)));
  return JSON.stringify(entries, (_, value) => (typeof value === "object" ? sorted(value) : value), 2);
}
