// Parses the scripts of a file with macros, and makes their twins.
import { allScripts } from "../../components/index.js";
import {
  analyse,
  findTouching,
  Lines,
  macroRanges,
  paddingFor,
  tryReading,
  twinsOf,
  type Analysis,
  type LintedText,
} from "../../eslint-plugin/twin/index.js";
import { applyEdits } from "../../text/edits.js";
import { holdsScripts, isTypeScript } from "../../text/file-kinds.js";
import { rangeOf, type Range } from "../../text/range.js";
import { importsPackage } from "../../twin/index.js";
import type { Directive, Linter } from "./linter.js";
import { problemsOf } from "./problems.js";

/** All of a plain file, or one of a component's scripts. Its range is in the file, and all others are in the script. */
export interface Script extends Range {
  filename: string;
  analysis: Analysis;
  lines: Lines;
  twins: LintedText[];
  /** The tool applies a directive that is `inTwin`. The others would hit other code there, so they are applied here. */
  directives: (Directive & { inTwin: boolean })[];
}

export interface Parsed {
  path: string;
  text: string;
  /** What the tool is shown after the text. */
  padding: string;
  scripts: Script[];
  /** Why a script that imports the package is not among them. */
  unreadable?: { offset: number; reason: string };
}

/** What is kept of a file between runs. It has none if it has no macros. */
export function outlineOf(file: Parsed) {
  if (file.scripts.length === 0 && !file.unreadable) return undefined;
  const indices = file.scripts.some(({ twins }) => twins.length > 1) ? [0, 1] : [0];
  const twinTexts = indices.map((index) => twinText(file, index).text);
  return { padding: file.padding, unreadable: file.unreadable, twinTexts, problems: problemsOf(file) };
}

export function parse(path: string, text: string, linter: Linter): Parsed {
  const file: Parsed = { path, text, padding: "", scripts: [] };
  for (const { start, end, language: filename } of allScripts(text, path)) {
    const source = text.slice(start, end);
    if (!importsPackage(source)) continue;
    const reading = tryReading(source, filename);
    if (!("model" in reading)) {
      const offset = start + new Lines(source).position(reading.loc.line - 1, reading.loc.column);
      file.unreadable = { offset, reason: reading.message };
      continue;
    }
    const { model } = reading;
    if (macroRanges(model).length + model.problems.length + model.warnings.length === 0) continue;
    if (linter.needsPadding && !holdsScripts(path) && !isTypeScript(path)) file.padding = paddingFor(reading);
    const [analysis, lines] = [analyse(reading, source), new Lines(source)];
    const directives = directivesOf(analysis, lines, linter);
    const twins = twinsOf(disarmed(source, directives), filename, model);
    file.scripts.push({ start, end, filename, analysis, lines, twins, directives });
  }
  return file;
}

/** The whole file with each script's first or second twin, and where each of those is in it. */
export function twinText({ text, scripts }: Parsed, index: number): { text: string; ranges: Range[] } {
  const edits = scripts.map(({ start, end, twins, analysis }) => ({
    start,
    end,
    text: (twins[index] ?? twins[0] ?? analysis).text,
  }));
  let shift = 0;
  const ranges = edits.map(({ start, end, text: twin }) => ({
    start: start + shift,
    end: end + (shift += twin.length - (end - start)),
  }));
  return { text: applyEdits(text, edits), ranges };
}

function directivesOf({ comments, model }: Analysis, lines: Lines, linter: Linter): Script["directives"] {
  const forms = macroRanges(model);
  return comments.flatMap((comment) =>
    linter.directiveIn(comment.value).map((directive) => {
      const { start, end } = rangeOf(comment);
      const nearby = { start: lines.lineStart(start), end: lines.lineEnd(nextCode(lines.source, end)) };
      const inTwin = directive.reach.endsWith("line") && !findTouching(forms, nearby);
      return { ...directive, start, end, inTwin };
    }),
  );
}

/** Where code goes on after white space and comments. */
export function nextCode(text: string, offset: number): number {
  const gap = /\}?(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
  gap.lastIndex = offset;
  return offset + gap.exec(text)![0].length;
}

/** `oxlint-disable` becomes `oxlint_disable`, so that no offset changes. */
function disarmed(source: string, directives: Script["directives"]): string {
  const comments = new Map(directives.flatMap(({ start, end, inTwin }) => (inTwin ? [] : [[start, end]])));
  const edits = [...comments].map(([start, end]) => ({
    start,
    end,
    text: source.slice(start, end).replace(/(?<=lint|biome)-(?=disable|enable|ignore)/g, "_"),
  }));
  return applyEdits(source, edits);
}
