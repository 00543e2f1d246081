// The compiler's expansion, steered towards what a person would write and TypeScript accepts.
import type * as t from "@babel/types";
import { expandSource } from "../../compiler/index.js";
import type { Span } from "../../compiler/view.js";
import type { Form, Model, Pipe, Reading, Thread, Value } from "../../compiler/view.js";
import { applyEdits, type TextEdit } from "../../text/edits.js";
import { isTypeScript } from "../../text/file-kinds.js";
import { hasTypes, type Options } from "../source-file.js";
import { findBlemishes, type Blemish } from "./blemishes.js";
import { needsItsPlace } from "./context.js";
import { debugDoubts, directiveDoubts, type Doubt } from "./doubts.js";
import { endingDoubts } from "./endings.js";
import { judgeFor, type Judge } from "./judge.js";
import { breakLines } from "./line-breaks.js";
import { namerFor } from "./names.js";
import { excessDoubts, isTypedStep, lendsTypes } from "./pipes.js";
import { withShorthands, withVoids } from "./touch-ups.js";

export interface PlainCode {
  /** The source with more line breaks in its threads. The spans and the doubts have their places in this. */
  input: string;
  code: string;
  spans: Span[];
  /** How many threads, defines and pipes were expanded. */
  forms: number;
  doubts: Doubt[];
}

/** Picks the forms that are to stay. */
export type Leaver = (model: Model) => (form: Form) => boolean;

interface Job extends Options {
  leaver: Leaver | undefined;
  isLaidOut?: boolean;
  /** The code at these places gets a function of its own, in which its variables are constants. */
  mend?: Blemish[];
}

/** Ends an expansion early. Few files need more line breaks, so the others are read only once. */
class NeedsLineBreaks {
  constructor(readonly edits: TextEdit[]) {}
}

/** Throws a `CompileError` for a fault in the source. */
export function plainCode(source: string, options: Options, leaver?: Leaver): PlainCode | undefined {
  const isTyped = hasTypes(source, options);
  let plain;
  try {
    plain = attempt(source, { ...options, leaver });
  } catch (error) {
    if (!(error instanceof NeedsLineBreaks)) throw error;
    plain = attempt(applyEdits(source, error.edits), { ...options, leaver, isLaidOut: true });
  }
  if (!plain) return undefined;
  const mend = plain.blemishes.filter(
    ({ kind }) => kind === "result" || kind === "child" || (isTyped && (kind === "captured" || kind === "fragile")),
  );
  if (mend.length > 0) plain = attempt(plain.input, { ...options, leaver, isLaidOut: true, mend })!;
  return { ...plain, doubts: plain.doubts.filter(({ kind }) => isTyped || kind === "debug") };
}

function attempt(input: string, job: Job): (PlainCode & { blemishes: Blemish[] }) | undefined {
  const { filename, commonJs, leaver, isLaidOut, mend = [], expand = expandSource } = job;
  const isTyped = hasTypes(input, job);
  const doubts: Doubt[] = [];
  const isolated = new Set(mend.flatMap(({ node }) => firstLinkOf(node) ?? []));
  const kept: Value[] = [];
  // Inner threads are asked about first, and each of these places belongs to the innermost.
  let results = mend.flatMap(({ kind, at }) => (kind === "result" ? at : []));
  let forms = 0;
  let file!: { program: t.Program; model: Model };
  let judge: Judge | undefined;
  let namer: ReturnType<typeof namerFor>;
  let isLeft: ReturnType<Leaver> | undefined;

  const leaves = (form: Form, reading: Reading): boolean => {
    if ((isLeft ??= leaver?.(reading.model))?.(form)) return true;
    if (form.kind !== "pipe" || !isTyped || !lendsTypes(reading, form)) return false;
    doubts.push({ kind: "pipe", at: form.node.start! });
    return true;
  };
  const keepsFunction = (fn: t.Node, form: Thread | Pipe): boolean => {
    if (form.kind === "pipe") return isTyped && isTypedStep(input, fn, form);
    // Only a function can keep the type that is written for a block's result.
    const own = results.filter((at) => form.node.start! <= at && at < form.node.end!);
    results = results.filter((at) => !own.includes(at));
    return own.length > 0 || (isTyped && hasResultType(input, form));
  };
  const inspect = (reading: Reading): void => {
    const { model } = (file = reading);
    const breaks = isLaidOut ? [] : breakLines(input, model);
    if (breaks.length > 0) throw new NeedsLineBreaks(breaks);
    if (isTyped) {
      doubts.push(...excessDoubts(input, model));
      judge = judgeFor(input, file);
    }
    for (const { kind } of model.forms.values()) if (kind !== "hole" && kind !== "below") forms++;
    doubts.push(...debugDoubts(model));
    namer = namerFor(file);
  };

  const expansion = expand(input, {
    filename,
    keepLines: false,
    // Only its imports and exports tell TypeScript that a file is a module.
    moduleMark: isTypeScript(filename) ? "always" : commonJs ? "if-needed" : "never",
    leaves,
    keepsFunction,
    prefersNesting: isTyped ? needsItsPlace : undefined,
    inspect,
    isolates: isolated.size > 0 ? (node) => isolated.has(firstLinkOf(node) ?? -1) : undefined,
    nameFor(value) {
      kept.push(value);
      if (judge) doubts.push(...judge.doubtsOf(value));
      return namer(value);
    },
  });
  if (!expansion) return undefined;
  doubts.push(...directiveDoubts(input, expansion));
  if (job.noImplicitReturns) doubts.push(...endingDoubts(file));
  const zeros = new Set<t.Node | undefined>();
  const blemishes = findBlemishes(file, kept, judge?.fragile ?? new Set());
  for (const { kind, at, node } of blemishes) {
    if (kind === "detached") {
      if (isTyped) zeros.add(node);
    } else if (kind !== "child" && (kind !== "wrapped" || !isTypeScript(filename))) doubts.push({ kind, at });
  }
  const { code, spans } = withShorthands(withVoids(expansion, zeros), file.program);
  return { input, code, spans, forms, doubts, blemishes };
}

/** Tells comma expressions apart from one attempt to the next. Those of one `thread.maybe` all have its own place. */
function firstLinkOf(node: t.Node): t.Node["start"] {
  return node.type === "SequenceExpression" ? node.expressions[0]!.start : undefined;
}

function hasResultType(source: string, { node, fn }: Thread): boolean {
  return !!fn && (!!fn.returnType || /@(?:returns?|type)\b/.test(source.slice(node.start!, fn.start!)));
}
