// Warnings that take types. Not every TypeScript can be asked for a type, but each reports errors. So a suspect is
// passed to a function that lacks an argument just if the type is the wrong one, and `diagnostics/` rewords that error.
// The calls are in a copy of their statement at the end of the twin, where they cannot change a type of the user's:
//
//   export const body = JSON.stringify(note(1));
//   { const body = JSON.stringify(isVoid(note(1))); }
import type * as t from "@babel/types";
import { parse } from "../../compiler/index.js";
import { childrenOf, lightTypes as types } from "../../compiler/tree/index.js";
import type { TextEdit } from "../../text/edits.js";
import { isTypeScript } from "../../text/file-kinds.js";
import { toSource, toTwin, type Fault, type Twin } from "../file.js";
import { generatedName } from "../marker.js";
import { confine } from "./copy.js";
import { resultsOf, type Suspects } from "./suspects.js";

export { findSuspects } from "./suspects.js";

/** Each gives `[1]` if `T` is the wrong type. For a `T` that is not known yet, TypeScript reports another error. */
const TESTS = {
  isVoid: "[T] extends [void] ? (void extends T ? [1] : []) : []",
  isPromise: "[Extract<T, PromiseLike<unknown>>] extends [never] ? [] : [1]",
};

/** In JavaScript, `exports.a = 1` declares something wherever it stands. */
const DECLARES = /\b(?:exports|prototype)\b[\w$.]*\s*=[^=]|\bdefineProperty\b/;

interface Probe {
  test: keyof typeof TESTS;
  fault: Fault;
  from: number;
  to: number;
}

/** Adds to the twin's text, and lists its `traps`. */
export function addTraps(file: Twin, { values, calls }: Suspects, filename: string): void {
  const steps = new Map(file.typed.flatMap((it) => (it.kind === "step" && !it.returns ? [[it.start, it]] : [])));
  const probes: Probe[] = [];
  for (const { fault, step, property } of values) {
    // `above.b` is an error already, which names the type.
    const at = property && toTwin(file, property, "after");
    const place = steps.get(step);
    if (at) file.traps.push({ ...fault, at, signal: "property" });
    else if (place) probes.push({ test: "isVoid", fault, from: place.from, to: place.to });
  }
  if (probes.length === 0 && !(calls.size > 0 && /\btry\b/.test(file.text))) return;
  let program: t.Program;
  try {
    ({ program } = parse(file.text, filename, { createParenthesizedExpressions: true }));
  } catch {
    // The syntax error comes first.
    return;
  }
  probes.push(...findEscapes(file, program, calls));
  appendCopies(file, program, probes, isTypeScript(filename));
}

/** The suspects whose value a `try` returns or drops. */
function findEscapes(file: Twin, program: t.Program, calls: Suspects["calls"]): Probe[] {
  const probes: Probe[] = [];
  (function visit(node: t.Node, fn: t.Function | undefined, inTry: boolean): void {
    // In an async generator, `return` awaits.
    const isReturn = node.type === "ReturnStatement" && !(fn?.async && fn.generator);
    const value = isReturn ? node.argument : node.type === "ExpressionStatement" && node.expression;
    for (const { start, end, type } of inTry && value ? resultsOf(value) : []) {
      const call = /Call|New/.test(type) ? calls.get(toSource(file, end! - 1, end!).end) : undefined;
      if (!call || !(call.isWrapper || isReturn) || (call.needsAsync && fn && !fn.async)) continue;
      probes.push({ test: "isPromise", fault: call.fault, from: start!, to: end! });
    }
    for (const [holder, index, key] of childrenOf(types, node)) {
      const isTried = node.type === "TryStatement" && (key === "block" || (key === "handler" && !!node.finalizer));
      if (types.isFunction(node)) visit(holder[index]!, node, false);
      else visit(holder[index]!, fn, inTry || isTried);
    }
  })(program, undefined, false);
  return probes;
}

function appendCopies(file: Twin, program: t.Program, probes: Probe[], hasTypes: boolean): void {
  const { text, source } = file;
  const declarations = Object.entries(TESTS).map(([test, rest]) => {
    const [name, type] = [generatedName(test, 0), `<T>(value: T, ...rest: 0 extends 1 & T ? [] : ${rest}) => T`];
    return hasTypes
      ? `const ${name}: ${type} = null!;\n`
      : `const ${name} = /** @type {${type}} */ (JSON.parse(""));\n`;
  });
  let added = `\n;{\n${declarations.join("")}`;
  const empty = added;
  for (const [index, statement] of program.body.entries()) {
    const inside = probes.filter(({ from, to }) => statement.start! <= from && to <= statement.end!);
    let at = program.body[index - 1]?.end ?? statement.start!;
    const edits: (TextEdit & { fault?: Fault })[] | undefined = inside[0] && confine(program, statement, at);
    if (!edits) continue;
    const first = edits.findLast((it) => it.start === statement.start)?.end ?? statement.start!;
    if (!hasTypes && DECLARES.test(text.slice(first, statement.end!))) continue;
    // What starts at one place opens from the outside in.
    for (const { test, fault, from, to } of inside.sort((a, b) => b.to - a.to)) {
      edits.push({ start: from, end: from, text: `${generatedName(test, 0)}((`, fault });
      edits.unshift({ start: to, end: to, text: "))" });
    }
    added += "{";
    for (const edit of edits.sort((a, b) => a.start - b.start)) {
      added += text.slice(at, edit.start) + (edit.fault ? " " : "");
      if (edit.fault) file.traps.push({ ...edit.fault, at: text.length + added.length, signal: "argument" });
      added += edit.text;
      at = edit.end;
    }
    added += `${text.slice(at, statement.end!)}\n}\n`;
  }
  if (added === empty) return;
  // JSDoc's `@import` declares its names for the whole file.
  file.text += `${added.replaceAll("@import", "_import")}}\n`;
  file.segments.push({
    kind: "trap",
    start: source.length,
    end: source.length,
    from: text.length,
    to: file.text.length,
  });
}
