// Reads a file once for all of the plugin's rules. They are also the processor's only way into a run of ESLint.
import type { Rule } from "eslint";
import type { Expansions } from "../expansions/index.js";
import { mentionsPackage } from "../text/file-kinds.js";
import type { SourceCode } from "./estree.js";
import type { Definition } from "./forms.js";
import type { OpenFiles } from "./processor.js";
import { readFile, type ParseError, type Read } from "./reading.js";
import { correctScopes } from "./scopes.js";
import { createTyper } from "./twin/types.js";

export interface Analysis extends Read {
  unread: Definition[];
  /** Whether ESLint is given a twin as well. */
  hasTwin?: boolean;
}

/** Gives `undefined` for a file that does not use the package, and for a twin. */
export type Analyser = (context: Rule.RuleContext) => Analysis | ParseError | undefined;

/** ESLint creates every rule before it runs any, so a call from `create` is in time whatever the rules' order. */
export function createAnalyser(open: OpenFiles, cache: Expansions): Analyser {
  // By the tree, since oxlint has one `sourceCode` for all files.
  const known = new WeakMap<object, ReturnType<Analyser>>();
  const giveTrueTypes = createTyper(open, cache);

  function analyse(context: Rule.RuleContext): ReturnType<Analyser> {
    const sourceCode = context.sourceCode as unknown as SourceCode;
    const candidate = open.get(context.filename);
    const twin = candidate?.twins.find(({ text }) => text === sourceCode.text);
    if (twin) return void (twin.sourceCode = sourceCode);

    const file = candidate && candidate.text + candidate.padding === sourceCode.text ? candidate : undefined;
    if (file) file.sourceCode = sourceCode;
    giveTrueTypes(context);
    const text = file?.text ?? sourceCode.text;
    if (!sourceCode.scopeManager || !mentionsPackage(text)) return undefined;
    const reading = file?.reading ?? readFile(text, context.filename);
    if (!("outline" in reading)) return reading;
    const unread = correctScopes(sourceCode, reading);
    const analysis = { ...reading, unread, hasTwin: !!file?.twins.length };
    if (file) file.analysis = analysis;
    return analysis;
  }

  return (context) => {
    const { ast } = context.sourceCode;
    if (!known.has(ast)) known.set(ast, analyse(context));
    return known.get(ast);
  };
}
