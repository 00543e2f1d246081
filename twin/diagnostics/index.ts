// Turns TypeScript's diagnostics about a twin into diagnostics about the user's code.
import { blamedRange, isSpareArgument } from "./blame.js";
import type { Directive, Fault, Twin } from "../file.js";
import { segmentAt, toSource } from "../file.js";
import { Lines } from "../../text/lines.js";
import { isGenerated, withoutMarkers } from "../marker.js";

export interface Message {
  text: string;
  code: number;
  category: number;
  messageChain?: Message[] | undefined;
}

/** TypeScript 7's shape. Other properties are carried along. */
export interface Diagnostic extends Message {
  fileName?: string | undefined;
  pos: number;
  end: number;
  relatedInformation?: Diagnostic[] | undefined;
}

export type FindFile = (fileName: string) => Twin | undefined;

export const ERROR = 1;
const WARNING = 0;
const NO_SUCH_PROPERTY = 2339;
const ARGUMENT_COUNT = 2554;
const UNUSED_EXPECTATION = 2578;
const NOT_ALL_PATHS_RETURN = 7030;
const UNTYPED_YIELD = 7057;
const CANNOT_DELEGATE = 2766;
const EXCESS_PROPERTY = [2353, 2561];

/** The errors in a file's use of macros. */
export function faultsOf(fileName: string, { faults }: Twin): Diagnostic[] {
  return faults.map((fault) => diagnosticOf(fileName, fault, ERROR));
}

/** For a check that has found nothing else. */
export function buildErrorsOf(fileName: string, { buildError }: Twin): Diagnostic[] {
  return buildError ? [diagnosticOf(fileName, buildError, ERROR)] : [];
}

/** The compiler's warnings, which fail nothing. */
export function warningsOf(fileName: string, { warnings }: Twin): Diagnostic[] {
  return warnings.map((warning) => diagnosticOf(fileName, warning, WARNING));
}

function diagnosticOf(fileName: string, { code, message, fix, start, end }: Fault, category: number): Diagnostic {
  const messageChain = [{ text: `Fix: ${fix}`, code, category }];
  return { fileName, pos: start, end, code, category, text: message, messageChain };
}

/** The warning that a diagnostic about the twin stands for. */
function trapOf({ fileName, pos, code, text }: Diagnostic, find: FindFile): Diagnostic[] {
  const isOfVoid = code === NO_SUCH_PROPERTY && /['"„“«]void['"“”»]/.test(text);
  const signal = code === ARGUMENT_COUNT ? "argument" : isOfVoid && "property";
  const trap = signal && fileName && find(fileName)?.traps.find((it) => it.at === pos && it.signal === signal);
  return trap ? [diagnosticOf(fileName, trap, WARNING)] : [];
}

export function mapDiagnostics(diagnostics: readonly Diagnostic[], find: FindFile): Diagnostic[] {
  return mapEach(diagnostics, find).map(({ mapped }) => mapped);
}

/** A step that is copied to several holes has its errors once. */
function mapEach(diagnostics: readonly Diagnostic[], find: FindFile): { inTwin: Diagnostic; mapped: Diagnostic }[] {
  const seen = new Set<string>();
  return diagnostics.flatMap((inTwin) => {
    if (isArtefact(inTwin, find)) return [];
    const mapped = mapDiagnostic(inTwin, find);
    const { fileName, pos, end, code, text } = mapped;
    const key = JSON.stringify([fileName, pos, end, code, text]);
    if (fileName && find(fileName) && seen.has(key)) return [];
    seen.add(key);
    return { inTwin, mapped };
  });
}

/** Also applies `@ts-ignore` and `@ts-expect-error`, for which it needs all of a file's diagnostics, and adds the traps. */
export function mapSemanticDiagnostics(diagnostics: readonly Diagnostic[], find: FindFile): Diagnostic[] {
  const lines = new Map<Twin, Lines>();
  const used = new Map<Twin, Set<number>>();
  const fileOf = ({ fileName }: Diagnostic): Twin | undefined => (fileName ? find(fileName) : undefined);
  return mapEach(diagnostics, find)
    .filter(({ inTwin, mapped }) => {
      const file = fileOf(mapped);
      if (!file?.directives.length || mapped.code === UNUSED_EXPECTATION) return true;
      if (!lines.has(file)) lines.set(file, new Lines(file.source));
      // A directive may stand before the step that is blamed, or where TypeScript itself reports.
      const directive =
        directiveBefore(file, lines.get(file)!, mapped.pos) ??
        directiveBefore(file, lines.get(file)!, toSource(file, inTwin.pos, inTwin.end).start);
      if (directive) used.set(file, (used.get(file) ?? new Set<number>()).add(directive.start));
      return !directive;
    })
    .map(({ mapped }) => mapped)
    .filter((it) => it.code !== UNUSED_EXPECTATION || !used.get(fileOf(it)!)?.has(it.pos))
    .concat(diagnostics.flatMap((it) => trapOf(it, find)));
}

/** As in TypeScript, a directive reaches over blank lines and line comments. */
function directiveBefore({ directives }: Twin, lines: Lines, position: number): Directive | undefined {
  for (let line = lines.at(position).line - 1; line >= 0; line--) {
    const directive = directives.findLast(({ end }) => lines.at(end).line === line);
    if (directive || !/^\s*(?:\/\/|$)/.test(lines.text(line))) return directive;
  }
  return undefined;
}

/** Whether it is about the shape of the twin, and would not be said of the program. */
function isArtefact({ fileName, pos, end, code }: Diagnostic, find: FindFile): boolean {
  const file = fileName ? find(fileName) : undefined;
  if (!file) return false;
  const { kind } = segmentAt(file, pos);
  if (kind === "aside" || kind === "trap" || isSpareArgument(file, code, pos, end)) return true;
  if (kind === "probe") return !EXCESS_PROPERTY.includes(code);
  // The `yield`s in a generated `(function* () { … })()` are checked one by one.
  if (code === CANNOT_DELEGATE)
    return /^\((?:async )?function\*/.test(file.text.slice(pos, end)) && segmentAt(file, pos + 1).kind === "glue";
  if (code !== NOT_ALL_PATHS_RETURN && code !== UNTYPED_YIELD) return false;
  const { start } = toSource(file, pos, end);
  // A generator block may end in `yield x;` without asking for what that gives.
  if (code === UNTYPED_YIELD) {
    const ended = file.blames.filter((it) => it.kind === "use" && it.start === start);
    return ended.some(({ from, to }) => /^\(*(?:async\s+)?function\s*\*/.test(file.text.slice(from, to)));
  }
  // Steps that run to their end give `undefined` by design.
  return kind === "glue" || file.returning.some((head) => head.start <= start && start < head.end);
}

function mapDiagnostic(diagnostic: Diagnostic, find: FindFile): Diagnostic {
  const { fileName, pos, end, code, relatedInformation: related } = diagnostic;
  const file = fileName ? find(fileName) : undefined;
  const range = file ? (blamedRange(file, code, pos, end) ?? toSource(file, pos, end)) : { start: pos, end };
  const spell = file ? spellingAt(file, pos) : withoutMarkers;
  const reword = <Part extends Message>(part: Part): Part => ({
    ...part,
    text: spell(part.text),
    messageChain: part.messageChain?.map(reword),
  });
  const relatedInformation = related?.map((it) => mapDiagnostic(it, find));
  return { ...reword(diagnostic), pos: range.start, end: range.end, relatedInformation };
}

/** Gives a function that removes the markers from a message about `position`. A hole there is called what the user wrote: `back(2)`. */
export function spellingAt(file: Twin, position: number): (text: string) => string {
  const { kind, from, to, start, end } = segmentAt(file, position);
  const name = file.text.slice(from, to);
  if (kind !== "hole" || !isGenerated(name)) return withoutMarkers;
  const pattern = new RegExp(`${name.replace(/[$.]/g, "\\$&")}(?!\\d)`, "g");
  return (text) => withoutMarkers(text.replace(pattern, () => file.source.slice(start, end)));
}
