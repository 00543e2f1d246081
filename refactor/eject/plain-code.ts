// The compiler's expansion, steered towards what a person would write. Typed code gets the form that keeps most types:
// a literal goes to its use, and any other value into a constant, in a function that is called at once if need be.
import type * as t from "@babel/types";
import { expandSource } from "../../compiler/index.js";
import { threadsOf, type Span } from "../../compiler/view.js";
import type { Form, Model, Pipe, Reading, Thread, Value } from "../../compiler/view.js";
import { applyEdits, type TextEdit } from "../../text/edits.js";
import { isTypeScript } from "../../text/file-kinds.js";
import { rangeOf, type Range } from "../../text/range.js";
import { firstWhere } from "../../text/search.js";
import { hasTypes, type Options } from "../source-file.js";
import { breakLines } from "./line-breaks.js";
import { namerFor } from "./names.js";
import { OwnFunctions } from "./own-functions.js";
import { hasWrittenTypes, isSafeAsCalls } from "./pipes.js";
import { findTemporaries, type Temporaries } from "./temporaries.js";
import { withShorthands, withVoids } from "./touch-ups.js";

export interface PlainCode {
  /** The source with more line breaks in its threads, which are the `breaks`. All places here are in this. */
  input: string;
  breaks: TextEdit[];
  code: string;
  spans: Span[];
  /** How many threads, defines and pipes were expanded. */
  forms: number;
  pipes: { start: number; stays: boolean; steps: Range[] }[];
  /** Where each expression starts that got a function for its constants. */
  enclosed: number[];
  /** Where each `thread.debug` starts. */
  debugs: number[];
}

export interface Steering {
  /** Picks the forms that are to stay. */
  leaver?: Leaver;
  /** Where the pipes start that are to stay. Without this, those stay that might lose their types. */
  stayingPipes?: Set<number>;
  /** Which of the `enclosed` expressions are to have commas and a `let` instead. */
  withCommas?: Set<number>;
}

export type Leaver = (model: Model) => (form: Form) => boolean;

interface Job extends Options, Steering {
  breaks?: TextEdit[];
  /** The code at these places gets a function of its own, in which its variables are constants. */
  enclosing?: Pick<Temporaries, "assigning" | "results">;
}

/** Ends an expansion early. Few files need more line breaks, so the others are read only once. */
class NeedsLineBreaks {
  constructor(readonly edits: TextEdit[]) {}
}

/** Throws a `CompileError` for a fault in the source. */
export function plainCode(source: string, options: Options, steering: Steering = {}): PlainCode | undefined {
  const job = { ...options, ...steering };
  let plain;
  try {
    plain = attempt(source, job);
  } catch (error) {
    if (!(error instanceof NeedsLineBreaks)) throw error;
    plain = attempt(applyEdits(source, error.edits), { ...job, breaks: error.edits });
  }
  if (!plain) return undefined;
  const { input, breaks, temporaries } = plain;
  const isTyped = hasTypes(source, options);
  // Nobody would write an assignment and a comma for a child of an element.
  const assigning = temporaries.assigning.filter(
    ({ node, isChild }) => (isTyped || isChild) && !steering.withCommas?.has(firstLinkOf(node)!),
  );
  const results = temporaries.results.sort((a, b) => a - b);
  return assigning.length + results.length > 0
    ? attempt(input, { ...job, breaks, enclosing: { assigning, results } })
    : plain;
}

function attempt(input: string, job: Job): (PlainCode & { temporaries: Temporaries }) | undefined {
  const { filename, commonJs, leaver, stayingPipes, breaks, enclosing, expand = expandSource } = job;
  const isTyped = hasTypes(input, job);
  const isolated = new Set(enclosing?.assigning.map(({ node }) => firstLinkOf(node)!));
  const results = [...(enclosing?.results ?? [])];
  const kept: Value[] = [];
  const pipes: PlainCode["pipes"] = [];
  let [forms, debugs] = [0, [] as number[]];
  let file!: Reading;
  let functions: OwnFunctions | undefined;
  let namer: ReturnType<typeof namerFor>;
  let isLeft: ReturnType<Leaver> | undefined;

  const leaves = (form: Form, reading: Reading): boolean => {
    if ((isLeft ??= leaver?.(reading.model))?.(form)) return true;
    if (form.kind !== "pipe") return false;
    const stays =
      stayingPipes?.has(form.node.start!) ??
      (isTyped && !isSafeAsCalls(form, (functions ??= new OwnFunctions(reading))));
    pipes.push({ start: form.node.start!, stays, steps: form.node.arguments.slice(1).map(rangeOf) });
    return stays;
  };
  const keepsFunction = (fn: t.Node, form: Thread | Pipe): boolean => {
    if (form.kind === "pipe") return isTyped && hasWrittenTypes(fn);
    // Inner threads are asked about first, and each result belongs to the innermost.
    const [first, last] = [form.node.start!, form.node.end!].map((edge) => firstWhere(results, (at) => at >= edge));
    // Only a function can keep the type that is written for a block's result.
    return results.splice(first!, last! - first!).length > 0 || (isTyped && hasResultType(input, form));
  };
  const inspect = (reading: Reading): void => {
    const { model } = (file = reading);
    const edits = breaks ? [] : breakLines(input, model);
    if (edits.length > 0) throw new NeedsLineBreaks(edits);
    for (const { kind } of model.forms.values()) if (kind !== "hole" && kind !== "below") forms++;
    debugs = threadsOf(model).flatMap(({ variant, node }) => (variant === "debug" ? node.start! : []));
    namer = namerFor(model, functions ?? new OwnFunctions(reading));
  };

  const expansion = expand(input, {
    filename,
    keepLines: false,
    // Only its imports and exports tell TypeScript that a file is a module.
    moduleMark: isTypeScript(filename) ? "always" : commonJs ? "if-needed" : "never",
    leaves,
    keepsFunction,
    nestsLiterals: isTyped,
    keepsOperators: isTyped,
    inspect,
    isolates: isolated.size > 0 ? (node) => isolated.has(firstLinkOf(node) ?? -1) : undefined,
    namesFor(local) {
      if (local.kind === "value") kept.push(local);
      return namer(local);
    },
  });
  if (!expansion) return undefined;
  const temporaries = findTemporaries(file, kept);
  const { code, spans } = withShorthands(isTyped ? withVoids(expansion, temporaries.zeros) : expansion, file.program);
  return { input, breaks: breaks ?? [], code, spans, forms, pipes, enclosed: [...isolated], debugs, temporaries };
}

/** Tells comma expressions apart from one attempt to the next. Those of one `thread.maybe` all have its own place. */
function firstLinkOf(node: t.Node): t.Node["start"] {
  return node.type === "SequenceExpression" ? node.expressions[0]!.start : undefined;
}

function hasResultType(source: string, { node, fn }: Thread): boolean {
  return !!fn && (!!fn.returnType || /@(?:returns?|type)\b/.test(source.slice(node.start!, fn.start!)));
}
