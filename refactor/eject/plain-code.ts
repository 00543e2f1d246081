// The compiler's expansion, steered towards what a person would write and TypeScript accepts.
import type * as t from "@babel/types";
import { expandSource, isTypeScript, threadsOf, type Expansion, type Span } from "../../compiler/index.js";
import type { Form, Model } from "../../compiler/model.js";
import { hasTypes, type Options } from "../source-file.js";
import { applyEdits, type TextEdit } from "../text/edits.js";
import { findBlemishes } from "./blemishes.js";
import { contextJudge, nestLiterals, widensInLet } from "./context.js";
import { debugDoubts, directiveDoubts, type Doubt } from "./doubts.js";
import { leaveForms } from "./leave.js";
import { breakLines } from "./line-breaks.js";
import { namerFor } from "./names.js";
import { narrowingLoss } from "./narrowing.js";
import { keepTypedSteps, lendsTypes } from "./pipes.js";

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

export interface EjectOptions extends Options {
  /** Stands in for `expandSource`, where a framework has rules of its own. */
  expand?: typeof expandSource;
}

interface Job extends EjectOptions {
  leaver: Leaver | undefined;
  isLaidOut?: boolean;
  /** The threads at these places each get a function of their own, in which their variables are constants. */
  mend?: Doubt[];
}

/** Ends an expansion early. Few files need more line breaks, so the others are read only once. */
class NeedsLineBreaks {
  constructor(readonly edits: TextEdit[]) {}
}

/** Throws a `CompileError` for a fault in the source. */
export function plainCode(source: string, options: EjectOptions, leaver?: Leaver): PlainCode | undefined {
  const isTyped = hasTypes(source, options);
  let plain;
  try {
    plain = attempt(source, { ...options, leaver });
  } catch (error) {
    if (!(error instanceof NeedsLineBreaks)) throw error;
    plain = attempt(applyEdits(source, error.edits), { ...options, leaver, isLaidOut: true });
  }
  if (!plain) return undefined;
  const mend = plain.doubts.filter(({ kind }) => kind === "result" || (kind === "captured" && isTyped));
  if (mend.length > 0) plain = attempt(plain.input, { ...options, leaver, isLaidOut: true, mend })!;
  return { ...plain, doubts: plain.doubts.filter(({ kind }) => isTyped || kind === "debug") };
}

function attempt(input: string, job: Job): PlainCode | undefined {
  const { filename, commonJs, leaver, isLaidOut, mend = [], expand = expandSource } = job;
  const isTyped = hasTypes(input, job);
  const doubts: Doubt[] = [];
  const isolated = new Set<t.Node["start"]>();
  let forms = 0;
  let file!: { program: t.Program; model: Model };
  let losesContext: ReturnType<typeof contextJudge> | undefined;
  /** Where the values start that keep their types only in a constant. */
  const fragile = new Set<t.Node["start"]>();
  let namer: ReturnType<typeof namerFor>;

  const amend = (model: Model, program: t.Program): void => {
    file = { model, program };
    const isLeft = leaver?.(model);
    leaveForms(input, model, (form) => {
      if (isLeft?.(form)) return true;
      if (form.kind !== "pipe" || !isTyped || !lendsTypes(file, form)) return false;
      doubts.push({ kind: "pipe", at: form.node.start! });
      return true;
    });
    const breaks = isLaidOut ? [] : breakLines(input, model);
    if (breaks.length > 0) throw new NeedsLineBreaks(breaks);

    const threads = threadsOf(model);
    for (const { kind, at } of mend) {
      const thread = threads.find(({ node, fn }) => node.start! <= at && at < node.end! && (kind === "captured" || fn));
      if (thread?.fn) thread.inlinable = false;
      else if (thread) isolated.add(thread.node.start);
    }
    if (isTyped) {
      nestLiterals(model);
      keepTypedSteps(input, model);
      losesContext = contextJudge(file);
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
    amend,
    isolates: mend.length > 0 ? (node) => node.type === "SequenceExpression" && isolated.has(node.start) : undefined,
    nameFor(value) {
      if (losesContext?.(value)) doubts.push({ kind: "context", at: value.node.start! });
      const loss = isTyped && narrowingLoss(input, file, value);
      if (loss === "always") doubts.push({ kind: "narrowing", at: value.node.start! });
      else if (loss || widensInLet(value.node)) fragile.add(value.node.start);
      return namer(value);
    },
  });
  if (!expansion) return undefined;
  doubts.push(...directiveDoubts(input, expansion));
  const zeros = new Set<t.Node | undefined>();
  for (const { kind, at, node } of findBlemishes(file.program, file.model, fragile)) {
    if (kind !== "detached") doubts.push({ kind, at });
    else if (isTyped) zeros.add(node);
  }
  return { input, ...(zeros.size > 0 ? withVoids(expansion, zeros) : expansion), forms, doubts };
}

/** TypeScript refuses `(0, value)`, but takes `(void 0, value)` to be meant. */
function withVoids(expansion: Expansion, zeros: Set<t.Node | undefined>): Pick<Expansion, "code" | "spans"> {
  let code = "";
  const spans = expansion.spans.map((span) => {
    const from = code.length;
    const text = expansion.code.slice(span.from, span.to);
    code += text === "0" && zeros.has(span.node) ? "void 0" : text;
    return { ...span, from, to: code.length };
  });
  return { code, spans };
}
