// Expands one thread, and leaves the other macros as they are.
import { stepsOf, threadsOf } from "../../compiler/view.js";
import type { Form, Thread } from "../../compiler/view.js";
import type { TextEdit } from "../../text/edits.js";
import { isRuneModule } from "../../text/file-kinds.js";
import { contains, rangeOf, type Range } from "../../text/range.js";
import type { Rewrite } from "../rewrite.js";
import { isSameProgram } from "../same-program.js";
import { SourceFile, unlessFaulty, type Options } from "../source-file.js";
import { plainCode, type Leaver, type PlainCode } from "./plain-code.js";

/** Unwinds the innermost thread at a cursor or selection, with the threads that it shares values with if need be. */
export function unwindThread(source: string, options: Options, at: Range): Rewrite | undefined {
  // Only `eject` is told which code must stay inside a rune.
  if (isRuneModule(options.filename)) return undefined;
  return unlessFaulty(source, options, () => unwindIn(new SourceFile(source, options), at));
}

function unwindIn(file: SourceFile, at: Range): Rewrite | undefined {
  if (!file.hasMacros) return undefined;
  const { text: source, options } = file;
  const threads = threadsOf(file.model).map(({ node }) => rangeOf(node));
  const around = threads.filter((range) => contains(range, at));
  const target = around[0] ?? threads.findLast((range) => contains(at, range));
  if (!target) return undefined;

  const unwind = (range: Range, leaver: Leaver, isRight: (after: SourceFile) => boolean): Rewrite | undefined => {
    const plain = plainCode(source, options, { leaver })!;
    const after = SourceFile.ifSound(plain.code, options);
    return after && isRight(after) ? { kind: "unwind", ...range, edits: editsOf(source, plain, range) } : undefined;
  };
  const outermost = threads.findLast((range) => contains(range, target))!;
  // Among other threads, a hole could come to mean another value, so the file must be seen to compile as before.
  const isAlone = threads.filter((range) => contains(outermost, range)).length === 1;
  const isUnchanged = (after: SourceFile) =>
    isAlone || isSameProgram(file.expand(), after.expand(), file.model, new Set());
  return (
    unwind(target, (model) => allButOwn(threadsOf(model)[threads.indexOf(target)]!), isUnchanged) ??
    unwind(
      outermost,
      (model) => allOutside(threadsOf(model)[threads.indexOf(outermost)]!),
      () => true,
    )
  );
}

function allOutside({ node }: Thread): (form: Form) => boolean {
  return (form) => !contains(rangeOf(node), rangeOf(form.node));
}

function allButOwn(thread: Thread): (form: Form) => boolean {
  const own = new Set<Form | undefined>([thread]);
  for (const step of stepsOf(thread)) {
    own.add(step.below);
    if (step.kind === "define") own.add(step.define);
    else if (step.kind === "value") for (const hole of step.value.uses) own.add(hole);
  }
  return (form) => !own.has(form);
}

/** What lies between the stretches outside the thread that were copied in their order. */
function editsOf(source: string, { code, spans, input }: PlainCode, thread: Range): TextEdit[] {
  const added = input.length - source.length;
  const copies = spans.flatMap(({ kind, start, end, from }) => {
    if (kind !== "copy") return [];
    if (end <= thread.start) return { start, end, from };
    return start - added >= thread.end ? { start: start - added, end: end - added, from } : [];
  });
  const edits: TextEdit[] = [];
  let [read, written] = [0, 0];
  for (const { start, end, from } of [...copies, { start: source.length, end: source.length, from: code.length }]) {
    if (start < read || !code.startsWith(source.slice(start, end), from)) continue;
    const text = code.slice(written, from);
    if (text !== source.slice(read, start)) edits.push({ start: read, end: start, text });
    [read, written] = [end, from + end - start];
  }
  return edits;
}
