// Quick fixes for `unused-step` and the warnings. One is offered only if it adds no error, and takes a complaint away.
import type * as t from "@babel/types";
import { parse, readSource } from "../../compiler/index.js";
import { lightTypes as types } from "../../compiler/tree/index.js";
import type { Reading } from "../../compiler/view.js";
import { fixerFor, type Fix } from "../../refactor/index.js";
import { applyEdits } from "../../text/edits.js";
import { contains, rangeOf, type Range } from "../../text/range.js";
import { translate, type Twin } from "../../twin/index.js";
import type { Fault } from "./index.js";

export function fixesFor(file: Twin, filename: string, fault: Fault): Fix[] {
  const { source } = file;
  let reading: Reading;
  try {
    reading = readSource(source, filename);
  } catch {
    // The syntax error comes first.
    return [];
  }
  const isHere = (node: t.Node): boolean => node.start === fault.start && node.end === fault.end;
  const code = /^\[(.*?)\]/.exec(fault.message)?.[1] ?? "";
  const { problems, warnings } = reading.model;
  const isTrap = "signal" in fault;
  let node = [...problems, ...warnings].find((it) => it.code === code && isHere(it.node))?.node;
  if (isTrap) types.traverseFast(reading.program, (it) => void (isHere(it) && (node = it)));
  if (!node) return [];
  const fixes =
    code === "called-before-define"
      ? fixEarlyCall(reading, source, fault).filter(({ edits }) => keepsStatements(source, filename, edits))
      : fixerFor(reading, source)({ code, node });
  return fixes.filter(({ edits }) => {
    const after = translate(applyEdits(source, edits), filename);
    const added = after?.faults.filter(({ message }) => !file.faults.some((it) => it.message === message));
    const hasFewer = (list: "faults" | "warnings"): boolean => (after?.[list].length ?? 0) < file[list].length;
    return !added?.length && (isTrap || hasFewer("faults") || hasFewer("warnings"));
  });
}

/** Without semicolons, a statement that moves may run into its new neighbours, or its old ones into each other. */
function keepsStatements(source: string, filename: string, edits: Fix["edits"]): boolean {
  const countIn = (text: string): number => {
    let count = 0;
    types.traverseFast(parse(text, filename).program, (node) => {
      if (types.isStatement(node) && !types.isEmptyStatement(node)) count++;
    });
    return count;
  };
  try {
    return countIn(applyEdits(source, edits)) === countIn(source);
  } catch {
    return false;
  }
}

/** Moves the statement with the call down, past any one of the `define`s that follow it. */
function fixEarlyCall({ program, model }: Reading, source: string, at: Range): Fix[] {
  const definedBy = (statement: t.Node): string[] => {
    const form = model.forms.get(statement);
    const clauses = form?.kind === "define" ? form.clauses : [];
    return clauses.flatMap(({ targets }) => [...targets.values()].map(({ name }) => name));
  };
  const actions: Fix[] = [];
  types.traverseFast(program, (node) => {
    const statements = types.isSwitchCase(node) ? node.consequent : "body" in node ? node.body : undefined;
    const list: t.Node[] = Array.isArray(statements) ? statements : [];
    const index = list.findIndex((statement) => contains(rangeOf(statement), at));
    const [call, next] = list.slice(index);
    if (index < 0 || !next) return;
    const text = source.slice(call!.start!, call!.end!);
    const isInCall = (node: t.Node): boolean => contains(rangeOf(call!), rangeOf(node));
    // What the statement declares must not move past a use.
    const usedAt = [...model.references].flatMap(([use, { variable }]) =>
      variable && isInCall(variable.id) && !isInCall(use) ? use.start! : [],
    );
    // Past a `define` of a name that it reads or defines, that name would mean another variable.
    const own = [...model.references.values()].flatMap(({ node }) => (isInCall(node) ? node.name : []));
    own.push(...definedBy(call!));
    const gap = /(?:\r?\n)?[ \t]*$/.exec(source.slice(call!.end!, next.start!))![0];
    const removed = { start: call!.start!, end: call!.end! + /^\s*/.exec(source.slice(call!.end!))![0].length };
    for (const define of list.slice(index + 1).filter((it) => definedBy(it).length > 0)) {
      if (usedAt.some((position) => position < define.end!) || definedBy(define).some((it) => own.includes(it))) break;
      const comment = gap.includes("\n") ? (/^[ \t]*\/\/.*/.exec(source.slice(define.end!))?.[0] ?? "") : "";
      const head = source.slice(define.start!, define.end!).split("=")[0]!.trim();
      const after = define.end! + comment.length;
      const edits = [
        { ...removed, text: "" },
        { start: after, end: after, text: gap + text },
      ];
      actions.push({ title: `Move the call below \`${head}\``, edits });
    }
  });
  return actions;
}
