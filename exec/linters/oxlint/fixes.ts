// oxlint tells no fix, it only makes them. So it fixes one rule at a time, and the texts before and after are compared.
import { allScripts } from "../../../components/index.js";
import { tryReading } from "../../../eslint-plugin/twin/index.js";
import { applyEdits, type TextEdit } from "../../../text/edits.js";
import { holdsScripts } from "../../../text/file-kinds.js";
import { rangeOf, type Range } from "../../../text/range.js";
import { groupBy, type Report } from "../report.js";
import { fileAt, type Stage } from "../stage.js";
import { bareArguments, commentName, jsonIn } from "./lint.js";

interface File {
  path: string;
  text: string;
  /** The reports of each rule. */
  rules: Map<string, Report[]>;
}

export async function findFixes(stage: Stage, args: string[], reports: Report[]): Promise<void> {
  const byRules = reports.filter(({ rule, labels }) => rule && labels.length > 0);
  if (!args.includes("--fix") || byRules.length === 0) return;
  const files = [...groupBy(byRules, ({ path }) => fileAt(path))].map(([path, own]): File => ({
    path,
    text: own[0]!.columns.source,
    rules: groupBy(own, ({ rule }) => rule),
  }));

  // A run that fixes reports only what is left, which tells the rules that have fixes.
  const first = await tryFixes(stage, args, files, () => []);
  const left = groupBy(first.left, ({ filename = "", code }) => `${fileAt(filename)} ${code}`);
  const fixing = files.map(({ path, rules }) =>
    [...rules].flatMap(([rule, own]) => ((left.get(`${path} ${rule}`)?.length ?? 0) < own.length ? rule : [])),
  );
  const rounds = fixing.reduce((most, { length }) => Math.max(most, length), 0);
  for (let round = 0; round < rounds; round++) {
    const others = (index: number) => [...files[index]!.rules.keys()].filter((rule) => rule !== fixing[index]![round]);
    const { texts } = rounds === 1 ? first : await tryFixes(stage, args, files, others);
    for (const [index, { path, text, rules }] of files.entries()) {
      const own = rules.get(fixing[index]![round] ?? "");
      if (own && texts[index] !== text) share(own, editsBetween(text, texts[index]!, path));
    }
  }
}

/** Gives the text of each file after the fixes of all rules but those that are off in it. */
function tryFixes(stage: Stage, args: string[], files: File[], offIn: (index: number) => string[]) {
  const { mirror } = stage;
  return mirror.trying(async () => {
    const comments = files.map(({ path, text }, index) => {
      const names = offIn(index).map(commentName);
      const comment = names.length > 0 ? `/* oxlint-disable ${names.join(", ")} */\n` : "";
      const insertions = scriptStarts(path, text).map((start) => ({ start, end: start, text: comment }));
      mirror.write(path, applyEdits(text, insertions));
      return comment;
    });
    const { stdout } = await stage.run(["--fix", "-f", "json", ...bareArguments(args)]);
    const texts = files.map(({ path }, index) => mirror.read(path).replaceAll(comments[index]!, ""));
    return { texts, left: jsonIn(stdout)?.diagnostics ?? [] };
  });
}

/** Where a comment can stand before all of each script. */
function scriptStarts(path: string, text: string): number[] {
  if (!holdsScripts(path)) return [/^\uFEFF?(?:#!.*\r?\n)?/.exec(text)![0].length];
  return allScripts(text, path).map(({ start }) => start + (text[start] === "\n" ? 1 : 0));
}

interface Change extends TextEdit {
  /** The reports in here caused it. */
  around: Range;
}

/** Gives each change to the reports that caused it. One with no report near it is part of another, so all are joined. */
function share(reports: Report[], { parts, whole }: { parts: Change[]; whole: Change }): void {
  const causesOf = ({ around }: Change): Report[] =>
    reports.filter(({ labels }) => around.start <= labels[0]!.start && labels[0]!.start < around.end);
  for (const change of parts.every((part) => causesOf(part).length > 0) ? parts : [whole]) {
    const [causes, { start, end, text }] = [causesOf(change), change];
    for (const report of causes) Object.assign(report, { fix: { start, end, text }, sharers: causes.length });
  }
}

/** One change for each statement of the file. A fix that adds, drops or moves a statement makes it a single change. */
function editsBetween(before: string, after: string, path: string): { parts: Change[]; whole: Change } {
  const whole = difference(before, { start: 0, end: before.length }, after);
  const [old, fresh] = [statementsOf(before, path), statementsOf(after, path)];
  const gapsOf = (text: string, ranges: Range[]): string =>
    JSON.stringify([...ranges, undefined].map((range, index) => text.slice(ranges[index - 1]?.end ?? 0, range?.start)));
  if (old.length === 0 || gapsOf(before, old) !== gapsOf(after, fresh)) return { parts: [whole], whole };
  const parts = old.flatMap((range, index) => {
    const text = after.slice(fresh[index]!.start, fresh[index]!.end);
    return text === before.slice(range.start, range.end) ? [] : difference(before, range, text);
  });
  return { parts, whole };
}

/** The imports count as one, since their fixes move names between them. */
function statementsOf(text: string, path: string): Range[] {
  const reading = holdsScripts(path) ? undefined : tryReading(text, path);
  if (!reading || !("program" in reading)) return [];
  const { body } = reading.program;
  const last = body.findLastIndex(({ type }) => type === "ImportDeclaration");
  const rest = body.slice(last + 1).map(rangeOf);
  return last < 0 ? rest : [{ start: body[0]!.start!, end: body[last]!.end! }, ...rest];
}

/** The whole words that differ between a range of `source` and `text`. */
function difference(source: string, around: Range, text: string): Change {
  const words = (code: string): string[] => code.match(/[\p{ID_Continue}$]+|[^]/gu) ?? [];
  const [old, fresh] = [words(source.slice(around.start, around.end)), words(text)];
  const most = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === fresh[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const start = around.start + old.slice(0, head).join("").length;
  const end = around.end - old.slice(old.length - tail).join("").length;
  return { start, end, text: fresh.slice(head, fresh.length - tail).join(""), around };
}
