// From text to text.
import type * as t from "@babel/types";
import { fixedFormatOf, isFlow, isTypeScript, mentionsPackage } from "../text/file-kinds.js";
import type { SourceMap } from "../text/source-map.js";
import { hiddenConstants } from "./debugging/index.js";
import { guideDebuggers } from "./debugging/spans.js";
import { describe } from "./errors.js";
import type { Policy } from "./expand/emitter.js";
import { readSource, type Reading } from "./parse/parse.js";
import { expandTree } from "./passes.js";
import { keepModule, type ModuleMark } from "./place/module-mark.js";
import { applyChoices, type Choices } from "./plan/choices.js";
import { favourLastDefines } from "./plan/namesakes.js";
import { draft, print, sourceMapOf, type Span } from "./print/index.js";
import { isUntouched } from "./print/originals.js";
import { CompileError, reporterFor, type Report } from "./reports.js";
import { lightTypes as types } from "./tree/light-types.js";
import { isModule, pathTo, withoutParens } from "./tree/syntax.js";
import type { Model } from "./view.js";

export interface Options extends Choices, Pick<Policy, "isolates" | "keepsOperators" | "namesFor" | "debugging"> {
  /** Its extension tells the language. Messages, the map and `thread.debug` show it as it is given. */
  filename: string;
  /** A file name whose extension tells the language instead, as for a script inside a component. */
  language?: string;
  /** Whether the lines after a form keep their numbers, as by default. Otherwise the code is laid out for reading. */
  keepLines?: boolean;
  /** When to write `export {}` in place of a module's only import. The default is `always`. */
  moduleMark?: ModuleMark;
  /** The name of the tool that is to run the output, if it cannot strip Flow's types. They are then an error. */
  withoutFlow?: string;
  /** Whether to parse a file that does not name the package too, for its syntax errors. */
  checksSyntax?: boolean;
  /** For a component's script, whose template sees its top level: the last `define` of a name takes that name. */
  lastDefineKeepsName?: boolean;
}

export interface Transformed {
  code: string;
  map: SourceMap;
  warnings: Report[];
}

export interface Expansion {
  code: string;
  /** In the order of `code`, all of which they cover. */
  spans: Span[];
  /** Its nodes have their places in the source, but their children are those of the expansion. */
  model: Model;
  warnings: Report[];
  sourceMap(): SourceMap;
}

/** Gives `undefined` for a file with nothing to expand, and throws a `CompileError` for a fault in the source. */
export function expandSource(source: string, options: Options): Expansion | undefined {
  const { filename, language = filename } = options;
  const mayRefuse = !!options.withoutFlow && isFlow(source, language);
  if (!mentionsPackage(source) && !mayRefuse && !options.checksSyntax) return undefined;
  try {
    const reading = readSource(source, language, { createParenthesizedExpressions: true });
    const { program, model } = reading;
    const flow = mayRefuse && pathTo(types, program, isFlowSyntax)?.at(-1);
    const problem = flow ? describe("flow-types", flow, options.withoutFlow!) : model.problems[0];
    if (problem) throw new CompileError(reporterFor(source)(problem, withoutParens(problem.node)), filename);
    return model.forms.size + model.imports.length > 0 ? expandReading(source, reading, options) : undefined;
  } catch (error) {
    throw CompileError.from(error, source, filename);
  }
}

export function transform(source: string, options: Options): Transformed | undefined {
  const expansion = orNormalForm(options.debugging, (debugging) => expandSource(source, { ...options, debugging }));
  return expansion && { code: expansion.code, map: expansion.sourceMap(), warnings: expansion.warnings };
}

/** The debugging mode refuses nothing of its own. It needs more variables, for which a framework may leave no place. */
export function orNormalForm<Result>(
  wanted: Options["debugging"],
  run: (debugging: Options["debugging"]) => Result,
): Result {
  try {
    return run(wanted);
  } catch (error) {
    if (!wanted) throw error;
    return run(undefined);
  }
}

const MISREAD = {
  code: "syntax",
  message: "The expansion of this statement would be read as other code.",
  fix: "Give the thread a `const` of its own, and report this as a fault in above-below.",
};

function expandReading(source: string, reading: Reading, options: Options): Expansion {
  const { filename, language = filename, keepLines = true, moduleMark = "always" } = options;
  const { program, model } = reading;
  const report = reporterFor(source);
  const lastImport =
    fixedFormatOf(language) === "module"
      ? -1
      : program.body.findLastIndex(
          (node) => node.type.endsWith("ImportDeclaration") || node.type === "TSImportEqualsDeclaration",
        );

  applyChoices(source, reading, options);
  if (options.lastDefineKeepsName) favourLastDefines(model, program);
  const warnings = model.warnings.map((warning) => report(warning, warning.node));
  const before = draft(types, source, reading, options.debugging && hiddenConstants(types, program, model));
  const emitter = expandTree(types, program, model, {
    isolates: options.isolates,
    keepsOperators: options.keepsOperators,
    namesFor: options.namesFor,
    debugging: options.debugging,
    source: { name: filename, text: source },
    isUntouched: (node) => isUntouched(before.originals, node),
    bareChildren: keepLines ? "never" : "always",
  });
  if (lastImport >= 0 && !isModule(types, program)) keepModule(emitter, program, lastImport, moduleMark);
  const hasTypes = isTypeScript(language) || isFlow(source, language);
  const { code, spans, misread } = print(before, { groups: emitter.groups, keepLines, hasTypes });
  if (misread[0]) throw new CompileError(report(MISREAD, misread.find(({ loc }) => loc) ?? program), filename);
  if (emitter.debug) guideDebuggers(code, spans, model);
  return { code, spans, model, warnings, sourceMap: () => sourceMapOf(code, spans, before.text, model, filename) };
}

function isFlowSyntax(node: t.Node): boolean {
  const kind = "importKind" in node ? node.importKind : "exportKind" in node ? node.exportKind : undefined;
  return types.isFlow(node) || kind === "type" || kind === "typeof";
}
