// Fixes are made in the mirror, and the project gets the results once all are there.
import { readFileSync } from "node:fs";
import { meaningOf } from "../../eslint-plugin/twin/index.js";
import { shownPath, sourceError } from "../../host/source-error.js";
import { writeDraft, type Draft } from "../../host/write.js";
import { applyEdits, inOrder, type TextEdit } from "../../text/edits.js";
import { lint, show, type Result, type Run } from "./lint.js";
import { readMacroFile, withoutMacros, type MacroFile } from "./macro-file.js";
import { groupBy, type Report } from "./report.js";

/** As in ESLint. */
const MOST_PASSES = 10;

interface Change {
  before: Buffer;
  after: Buffer;
}

/** Gives the reports that are left. */
export async function fix(run: Run): Promise<Result & { fixedFiles: number }> {
  const { linter, args, macroFiles } = run;
  const stage = run.stage();
  const { mirror } = stage;
  const originals = new Map(macroFiles);
  const changes = new Map<string, Change>();

  show(run, (file) => file.twinTexts[0]!);
  await stage.run(linter.fixing(args));
  for (const path of mirror.changed().filter((it) => !originals.has(it))) {
    if (mirror.isOutdated(path)) throw changedMeanwhile(path);
    changes.set(path, { before: readFileSync(path), after: readFileSync(mirror.inside(path)) });
  }

  /** Takes the new text, unless the compiler could no longer read it. */
  function accept(file: MacroFile, text: string): boolean {
    if (text === file.text) return false;
    const next = readMacroFile(file.path, text, linter) ?? withoutMacros(file.path, text);
    const faultsOf = ({ scripts }: MacroFile) => scripts.flatMap(({ analysis }) => analysis.errors).length;
    if (next.unreadable || faultsOf(next) > faultsOf(file)) return false;
    macroFiles.set(file.path, next);
    return true;
  }

  /** Of the texts as they are now. */
  let result: Result | undefined;
  for (let pass = 0; pass < MOST_PASSES && !result; pass++) {
    const found = await lint(run, { withFixes: true });
    const fixed = [...found.byFile].filter(([file, reports]) => accept(file, applyEdits(file.text, editsOf(reports))));
    if (fixed.length === 0) result = found;
  }
  if (linter.format && macroFiles.size > 0) {
    await mirror.trying(async () => {
      show(run, ({ text }) => text);
      await linter.format!(stage, args);
      for (const file of [...macroFiles.values()]) {
        const text = mirror.read(file.path);
        const isSame = meaningsOf(readMacroFile(file.path, text, linter)) === meaningsOf(file);
        if (isSame && accept(file, text)) result = undefined;
      }
    });
  }
  result ??= await lint(run);

  for (const [path, { text }] of originals) {
    changes.set(path, { before: Buffer.from(text), after: Buffer.from(macroFiles.get(path)!.text) });
  }
  return { ...result, fixedFiles: write([...changes].filter(([, { before, after }]) => !before.equals(after))) };
}

/** Fixes that touch wait for the next pass. */
function editsOf(reports: Report[]): TextEdit[] {
  const edits: TextEdit[] = [];
  const groups = groupBy(reports, ({ rule, fix }) => JSON.stringify([rule, fix]));
  const whole = [...groups.values()].filter((group) => group.every(({ sharers = 1 }) => sharers <= group.length));
  for (const edit of inOrder(whole.flatMap(([report]) => report!.fix ?? []))) {
    if ((edits.at(-1)?.end ?? -1) < edit.start) edits.push(edit);
  }
  return edits;
}

function meaningsOf(file: MacroFile | undefined): string | undefined {
  return file?.scripts.map(({ analysis }) => meaningOf(analysis.model)).join("\n");
}

function write(changes: [string, Change][]): number {
  const drafts: Draft[] = [];
  try {
    for (const [path, { before, after }] of changes) {
      if (!readFileSync(path).equals(before)) throw changedMeanwhile(path);
      drafts.push(writeDraft(path, after));
    }
    for (const draft of drafts) draft.commit();
  } finally {
    for (const draft of drafts) draft.discard();
  }
  return changes.length;
}

function changedMeanwhile(path: string): Error {
  return sourceError(`${shownPath(path)} changed while it was being fixed, so no file was written. Run this again.`);
}
