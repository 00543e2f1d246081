// Turns TypeScript's edits to a twin into edits to the user's text, or refuses.
import { applyEdits, type TextEdit } from "../../text/edits.js";
import { offsetInSource, toSource, withoutMarkers, type Segment, type Twin } from "../../twin/index.js";
import { translateTolerantly } from "../repair/index.js";
import { covers, isOwn } from "./positions.js";
import { separated } from "./semicolons.js";

/** Where the user's code ends, and what is appended for TypeScript's sake begins. */
function endOfBody({ segments, source, text }: Twin): number {
  const isAppended = ({ kind, start, from }: Segment) =>
    kind !== "copy" && start === source.length && text[from] === "\n";
  return segments.find(isAppended)?.from ?? text.length;
}

/** What TypeScript adds at the end of the file belongs at the end of the user's code. The copies there need no edits. */
function withinBody(file: Twin, edits: TextEdit[]): TextEdit[] {
  const end = endOfBody(file);
  const isInCopy = ({ start }: TextEdit): boolean =>
    file.segments.some(({ kind, from, to }) => kind === "trap" && from < start && start < to - "\n".length);
  return edits
    .filter((it) => !isInCopy(it))
    .map((it) => (it.start === it.end && it.start > end ? { ...it, start: end, end } : it));
}

/** It may take whole threads with it, or only parts of them, so it needs proof. */
function mapDeletion(file: Twin, { start: from, end: to, text }: TextEdit): TextEdit | undefined {
  if (text || from === to || !isOwn(file, from) || !isOwn(file, to - 1)) return undefined;
  const [{ start }, { end }] = [toSource(file, from, from + 1), toSource(file, to - 1, to)];
  return start < end ? { start, end, text } : undefined;
}

function mapEdit(file: Twin, { start: from, end: to, text }: TextEdit): TextEdit | undefined {
  if (from === to && to === endOfBody(file)) {
    return { start: file.source.length, end: file.source.length, text: withoutMarkers(text) };
  }
  // What opens a bracket or ends in a keyword goes with the code after it, which may be a step.
  const segment = file.segments[from === to && /[([{]$|\w $/.test(text) ? "findLast" : "find"]((it) => {
    if (it.kind === "copy") return it.from <= from && to <= it.to;
    const isAtEdges = [from, to].every((position) => position === it.from || position === it.to);
    return isAtEdges && (it.kind === "name" || (it.kind === "hole" && from === to));
  });
  if (!segment) return undefined;
  // The twin has `@ts-ignore` and `@ts-expect-error` disabled, and an edit may move a comment.
  const armed = file.directives.length > 0 ? text.replace(/\b_(?=ts-(?:ignore|expect-error))/g, "@") : text;
  return { start: offsetInSource(segment, from)!, end: offsetInSource(segment, to)!, text: withoutMarkers(armed) };
}

function mapAll(file: Twin, edits: TextEdit[]): TextEdit[] | undefined {
  const mapped = withinBody(file, edits).map((edit) => mapEdit(file, edit));
  return mapped.every((edit) => edit !== undefined) ? mapped : undefined;
}

/** Without layout, and with generated names numbered in the order of their first use. */
function essenceOf(text: string): string {
  const numbers = new Map<string, number>();
  const number = (name: string): number => numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
  return text
    .replace(/[\p{ID_Continue}$]+/gu, (name) => (withoutMarkers(name) === name ? name : `#${number(name)}`))
    .replace(/\s+/g, "");
}

/** For a refactoring. The edited source must translate to just the twin that TypeScript meant to make. */
export function mapRewrite(file: Twin, filename: string, edits: TextEdit[]): TextEdit[] | undefined {
  return proven(file, filename, edits, mapAll(file, edits));
}

function proven(file: Twin, filename: string, edits: TextEdit[], mapped?: TextEdit[]): TextEdit[] | undefined {
  if (!mapped || file.faults.length > 0) return undefined;
  const meant = withinBody(file, edits);
  const source = applyEdits(file.source, mapped);
  const after = translateTolerantly(source, filename);
  if (after?.isRepaired || after?.faults.length) return undefined;
  const bodyOf = (it: Twin): string => it.text.slice(0, endOfBody(it));
  return essenceOf(after ? bodyOf(after) : source) === essenceOf(applyEdits(bodyOf(file), meant)) ? mapped : undefined;
}

/** For a quick fix. Two edits in a thread may be the ends of one thing, and land in different steps. */
export function mapFix(file: Twin, filename: string, edits: TextEdit[]): TextEdit[] | undefined {
  const mapped = mapAll(file, edits);
  if (!mapped) {
    // Only if nothing is inserted, since code that moves would arrive expanded.
    const deleted = edits.flatMap((edit) => mapDeletion(file, edit) ?? []);
    return deleted.length === edits.length ? proven(file, filename, edits, deleted) : undefined;
  }
  const isInThread = mapped.some(({ start }) => file.typed.some((it) => covers(it, start)));
  // A define's target is longer than its name, so to delete the name is to leave `define.` behind.
  const cutsTarget = mapped.some(({ start, end, text }) => {
    const touchesDot = [start, end].some((at) => file.source[at - 1] === ".");
    return !text && start < end && touchesDot;
  });
  if (cutsTarget || (isInThread && edits.length > 1)) return proven(file, filename, edits, mapped);
  const kept = mapped.map((edit) => {
    // TypeScript may add the semicolon by an edit of its own.
    const isSeparate = mapped.some(({ start, text }) => start === edit.start && text === ";");
    return { ...edit, text: isSeparate ? edit.text : separated(file, filename, edit.start, edit.text) };
  });
  return kept.every((edit): edit is TextEdit => edit.text !== undefined) ? kept : undefined;
}

/** A twin may leave out a misused macro's operands, and with them some uses of a name. */
export function isWhole(file: Twin | undefined): boolean {
  return (file?.faults ?? []).every(({ message }) => message.startsWith("[unused-step]"));
}

/** For Organize Imports. It also sorts exports, which are left alone if one of them has a generated name. */
export function mapOrganized(file: Twin, edits: TextEdit[]): TextEdit[] | undefined {
  if (!isWhole(file)) return undefined;
  const isExport = ({ start, end }: TextEdit): boolean => /^\s*export\b/m.test(file.text.slice(start, end));
  const imports = edits.filter((edit) => !isExport(edit));
  return mapAll(file, edits) ?? mapAll(file, imports);
}
