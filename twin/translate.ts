// Makes the twin of a file: plain TypeScript or JavaScript with the types that the macros mean.
import { favourLastDefines, readSource, type Problem, type Reading } from "../compiler/backend.js";
import { withoutParens } from "../compiler/tree/index.js";
import { isTypeScript } from "../text/file-kinds.js";
import { rangeOf } from "../text/range.js";
import { disableDirectives, findDirectives } from "./diagnostics/directives.js";
import { MACRO_ERROR, MACRO_WARNING, untranslated, type Fault, type Segment, type Twin } from "./file.js";
import { declareHelper } from "./helpers.js";
import { segmentsOf } from "./segments.js";
import { findBuildError, findMisplaced, syntaxFault } from "./diagnostics/syntax-errors.js";
import { findTypeArguments } from "./diagnostics/type-arguments.js";
import { emitTwin } from "./emit/index.js";
import { addTraps, findSuspects } from "./traps/index.js";

export interface Choices {
  /** For a component's scripts: the names that its markup mentions. */
  template?: Set<string>;
  /** Sees the tree before it is changed. Its parentheses are nodes. */
  inspect?(reading: Reading): void;
}

/** Gives nothing for a file that needs no change. A file that cannot be read keeps its text, and has a fault. */
export function translate(
  source: string,
  filename: string,
  keepsOrder = false,
  choices: Choices = {},
): Twin | undefined {
  try {
    return translateOrThrow(source, filename, keepsOrder, choices);
  } catch (error) {
    const fault = syntaxFault("above-below cannot read this file, so its macros have no types.", error, source);
    return untranslated(source, [fault]);
  }
}

function translateOrThrow(
  source: string,
  filename: string,
  keepsOrder: boolean,
  { template, inspect }: Choices,
): Twin | undefined {
  // An error that still leaves a tree is TypeScript's to report, unless the expansion hides it.
  const reading = readSource(source, filename, { createParenthesizedExpressions: true, errorRecovery: true });
  const { model, comments } = reading;
  inspect?.(reading);
  if (template) showToTemplate(reading, template);
  const faults = findMisplaced(reading, source);
  // After a syntax error the tree is a guess: `await (x)` has become a call.
  const problems = model.problems.filter(({ node }) => !faults.some(({ start }) => start === node.start));
  faults.push(...problems.map((it) => faultOf(MACRO_ERROR, it)));
  const warnings = [...model.warnings.map((it) => faultOf(MACRO_WARNING, it)), ...findTypeArguments(model)];
  const plain = { ...untranslated(source, faults), warnings, buildError: findBuildError(reading, source, filename) };
  const directives = findDirectives(source, comments);
  // After this problem the model lacks the remaining steps.
  const isWhole = !model.problems.some(({ code }) => code === "too-large");
  // A linter would judge the copies too.
  const suspects = keepsOrder ? undefined : findSuspects(model, source);
  const emitted = isWhole && emitTwin(disableDirectives(source, directives), reading, filename, keepsOrder);
  if (!emitted) return faults.length + warnings.length > 0 || plain.buildError ? plain : undefined;

  const segments = segmentsOf(source, emitted);
  const twin = { ...plain, ...emitted.twin, segments, directives };
  const append = (kind: Segment["kind"], more: string, start = source.length, end = start): unknown =>
    segments.push({ kind, start, end, from: twin.text.length, to: (twin.text += more).length });
  if (emitted.topLevelImports.length > 0) append("aside", `\n;[${emitted.topLevelImports.join()}];`);
  for (const helper of emitted.helpers) append("glue", `\n;\n${declareHelper(helper, isTypeScript(filename))}`);
  // Each `@ts-expect-error` is repeated where it is unused, so that TypeScript says so if it checks this file at all.
  for (const { start, end, expectsError } of directives) {
    if (expectsError) append("glue", "\n// @ts-expect-error\n;", start, end);
  }
  if (suspects) addTraps(twin, suspects, filename);
  return twin;
}

/** A template sees the last top-level `define` of a name, and may assign to it. */
function showToTemplate({ model, program }: Reading, names: Set<string>): void {
  favourLastDefines(model, program);
  for (const it of model.locals) if (it.kind === "define" && !it.scope.parent) it.reassigned ||= names.has(it.name);
}

function faultOf(number: number, { code, message, fix, node }: Problem): Fault {
  return { code: number, message: `[${code}] ${message}`, fix, ...rangeOf(withoutParens(node)) };
}
