// The plain programs that are linted in a file's place.
import { expandSource, CompileError } from "../../compiler/index.js";
import { threadsOf, type Model } from "../../compiler/view.js";
import { rangeOf } from "../../text/range.js";
import { generatedName, translate, type Twin } from "../../twin/index.js";
import type { SourceCode, Tree } from "../estree.js";
import { merge } from "../places.js";

export interface LintedText {
  /**
   * `typed` is the checker's code, which is closest to what one would write by hand. But it may put steps in a
   * function that is called at once, so the few rules that this would mislead get `compiled`, the code that runs.
   */
  kind: "typed" | "compiled";
  /** What ESLint is given: the text of `file`, perhaps with comments after it. */
  text: string;
  file: Twin;
  /** Left here by the plugin's rules, once the text has been parsed. */
  sourceCode?: Tree & Partial<SourceCode>;
}

/** ESLint does not tell a plugin whether it heeds comments, so a twin declares this global in one. */
export const HEEDED = "aboveBelowHeedsComments";

/** What stands for `await` in a function that is called at once. */
export const AWAITED = `${generatedName("awaited", 0)}(`;

const HOOK_OR_SUPER = /\b(?:use(?:[A-Z\d]|\s{0,9}\()|super\b)/;

export function twinsOf(source: string, filename: string, model: Model): LintedText[] {
  const typed = model.forms.size + model.imports.length > 0 ? typedTwin(source, filename) : undefined;
  if (!typed) return [];
  const threads = merge(threadsOf(model).map(({ node }) => rangeOf(node)));
  const needsCompiled =
    typed.text.includes(AWAITED) || threads.some(({ start, end }) => HOOK_OR_SUPER.test(source.slice(start, end)));
  const compiled = needsCompiled ? compiledTwin(typed.file, filename) : undefined;
  return compiled && compiled.text !== typed.text ? [typed, compiled] : [typed];
}

export function typedTwin(source: string, filename: string): LintedText | undefined {
  const file = translate(source, filename, true);
  if (!file || file.text === source) return undefined;
  const probe = source.includes("eslint-disable") ? `\n/* global ${HEEDED} */\n` : "";
  return { kind: "typed", text: file.text + lostSettings(file) + probe, file };
}

/** A comment that configures ESLint holds for the whole file, and a twin may leave out one between two steps. */
function lostSettings({ source, text }: Twin): string {
  const settingsOf = (code: string): string[] =>
    code
      .split("/*")
      .flatMap((rest) =>
        /^\s*(?:eslint|globals?|exported)\s/.test(rest) && rest.includes("*/") ? `\n/*${rest.split("*/")[0]}*/` : [],
      );
  const written = settingsOf(source);
  const kept = new Set(written.length > 0 ? settingsOf(text) : []);
  return written.filter((comment) => !kept.has(comment)).join("");
}

function compiledTwin(typed: Twin, filename: string): LintedText | undefined {
  try {
    const expansion = expandSource(typed.source, { filename, keepLines: false });
    if (!expansion) return undefined;
    const segments = expansion.spans.map((span) => ({
      ...span,
      kind: span.kind === "new" ? ("glue" as const) : span.kind,
    }));
    return { kind: "compiled", text: expansion.code, file: { ...typed, text: expansion.code, segments } };
  } catch (error) {
    if (CompileError.is(error)) return undefined;
    throw error;
  }
}
