// The plain programs that are linted in a file's place.
import { expandSource, CompileError } from "../../compiler/index.js";
import { threadsOf, type Model, type Span } from "../../compiler/view.js";
import { packTwin, unpackTwin, type Expansions } from "../../expansions/index.js";
import { rangeOf, type Range } from "../../text/range.js";
import { generatedName, translate, type Twin } from "../../twin/index.js";
import { components, withMarkup, type Component } from "../component.js";
import type { SourceCode, Tree } from "../estree.js";
import { outlineOf, type Outline } from "../outline.js";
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
  const threads = merge(threadsOf(model).map(({ node }) => rangeOf(node)));
  return withCallers(lintedText(translate(source, filename, true)), filename, threads, () => true);
}

/** Adds the compiled twin where it is needed. */
export function withCallers(
  typed: LintedText | undefined,
  filename: string,
  threads: Range[],
  judgesCompiled: () => boolean,
): LintedText[] {
  if (!typed) return [];
  const { source } = typed.file;
  const needsCompiled =
    typed.text.includes(AWAITED) || threads.some(({ start, end }) => HOOK_OR_SUPER.test(source.slice(start, end)));
  if (!needsCompiled || !judgesCompiled()) return [typed];
  return withCompiled(typed, () => expandSource(source, { filename, keepLines: false }));
}

/** Each is the whole component, markup and all. */
export function twinsOfComponent(
  source: string,
  filename: string,
  component: Component,
  judgesCompiled: () => boolean,
): LintedText[] {
  const template = components().namesIn(component.markup.map(({ start, end }) => source.slice(start, end)).join(" "));
  const scripts = lintedText(translate(component.module, component.language, true, { template }));
  if (!scripts) return [];
  const file = withMarkup(scripts.file, scripts.text, source, component);
  const typed: LintedText = { kind: "typed", text: file.text, file };
  return judgesCompiled() ? withCompiled(typed, () => components().expandFile(source, filename, filename)) : [typed];
}

/** The typed twin, and the outline from the same parse. A file that does not parse has neither. */
export function cachedTwin(
  source: string,
  filename: string,
  cache: Expansions,
): { typed?: LintedText; outline?: Outline } {
  const { file, outline } = cache.derive("linted", filename, source, () => {
    let outline: Outline | undefined;
    const file = translate(source, filename, true, { inspect: (reading) => (outline = outlineOf(reading)) });
    return { file: file && packTwin(file), outline };
  });
  return { typed: lintedText(file && unpackTwin(file, source)), outline };
}

function lintedText(file: Twin | undefined): LintedText | undefined {
  if (!file || file.text === file.source) return undefined;
  const probe = file.source.includes("eslint-disable") ? `\n/* global ${HEEDED} */\n` : "";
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

function withCompiled(typed: LintedText, expand: () => { code: string; spans?: Span[] } | undefined): LintedText[] {
  try {
    const expansion = expand();
    if (!expansion?.spans || expansion.code === typed.text) return [typed];
    const segments = expansion.spans.map((span) => ({
      ...span,
      kind: span.kind === "new" ? ("glue" as const) : span.kind,
    }));
    return [typed, { kind: "compiled", text: expansion.code, file: { ...typed.file, text: expansion.code, segments } }];
  } catch (error) {
    if (CompileError.is(error)) return [typed];
    throw error;
  }
}
